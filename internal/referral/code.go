// Package referral issues and spends the codes that link responses into chains.
package referral

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/referralcode"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

const codeBytes = 4

// normal returns a code as it is stored, however it was typed.
func normal(code string) string { return strings.ToUpper(strings.Join(strings.Fields(code), "")) }

// newCodes returns codes that nobody has. The unique index refuses the rare one that a concurrent request also draws.
func newCodes(ctx context.Context, count int) ([]string, error) {
	for {
		var codes []string
		for len(codes) < count {
			random := make([]byte, codeBytes)
			if _, err := rand.Read(random); err != nil {
				return nil, err
			}
			if code := fmt.Sprintf("%X", random); !slices.Contains(codes, code) {
				codes = append(codes, code)
			}
		}
		taken, err := ent.FromContext(ctx).ReferralCode.Query().Where(referralcode.CodeIn(codes...)).Exist(door.Open(ctx, door.HiddenRows))
		if !taken {
			return codes, err
		}
	}
}

// find returns a registered code, or nil.
func find(ctx context.Context, code string) (*ent.ReferralCode, error) {
	found, err := ent.FromContext(ctx).ReferralCode.Query().Where(referralcode.Code(normal(code))).Only(door.Open(ctx, door.HiddenRows))
	return found, ent.MaskNotFound(err)
}

// Check says what a code is worth. One from where the viewer cannot create responses is unknown.
func Check(ctx context.Context, code string) (model.ReferralCodeState, error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return "", err
	}
	found, err := find(ctx, code)
	if found == nil {
		return model.ReferralCodeStateUnknown, err
	}
	inReach := slices.ContainsFunc(access.Usable(policy.Create, access.Policy.Subject(ent.TypeSurveyResponse), ""), func(rule *policy.Bound) bool {
		return rule.Seat.Reaches(rows.Value(found.OrganizationID))
	})
	switch {
	case !inReach:
		return model.ReferralCodeStateUnknown, nil
	case found.SpentAt != nil:
		return model.ReferralCodeStateUsed, nil
	}
	return model.ReferralCodeStateUsable, nil
}
