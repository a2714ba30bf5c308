package referral

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/referralcode"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Module is this package's name in a policy.
const Module = "referrals"

const childrenPerResponse = 3

// SaveResponse saves a new response as a link of a chain: it spends the code that the
// participant came with, if any, and issues theirs to pass on.
func SaveResponse(ctx context.Context, create *ent.SurveyResponseCreate, code string) (*ent.SurveyResponse, error) {
	children, err := newCodes(ctx, childrenPerResponse)
	if err != nil {
		return nil, err
	}
	create.SetChildCodes(children).SetWave(0)
	var parent *ent.ReferralCode
	if code = normal(code); code != "" {
		if parent, err = find(ctx, code); err != nil {
			return nil, err
		}
		create.SetReferralCode(code).SetWave(rows.Value(parent).Wave)
	}
	// Saving comes first, so that only someone who may create the response learns about the code.
	response, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	if code == "" {
		err = guard.Require(ctx, "createWithoutReferral", response)
	} else {
		err = spend(ctx, parent, response)
	}
	if err != nil {
		return nil, err
	}
	codes := ent.FromContext(ctx).ReferralCode
	return response, codes.MapCreateBulk(children, func(child *ent.ReferralCodeCreate, i int) {
		child.SetCode(children[i]).SetNillableOrganizationID(response.OrganizationID).SetIssuerID(response.ID).SetWave(*response.Wave + 1)
	}).Exec(door.Open(ctx, door.Consequence))
}

func spend(ctx context.Context, code *ent.ReferralCode, response *ent.SurveyResponse) error {
	if code == nil || rows.Value(code.OrganizationID) != rows.Value(response.OrganizationID) {
		return fault.Invalidf("referralCode", "There is no such referral code.")
	}
	ctx = door.Open(ctx, door.Consequence)
	db := ent.FromContext(ctx)
	// Of two requests that race, only one finds the code unspent.
	spent, err := db.ReferralCode.Update().Where(referralcode.ID(code.ID), referralcode.SpentAtIsNil()).SetSpentAt(clock.Now(ctx)).Save(ctx)
	switch {
	case err != nil:
		return err
	case spent == 0:
		return fault.New(fault.Conflict, "This referral code has already been used.").On("referralCode")
	case code.SeedID == nil:
		return nil
	}
	return db.ReferralSeed.UpdateOneID(*code.SeedID).SetUsed(true).Exec(ctx)
}
