package ledger

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/distribution"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/settings"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	monthLayout = "2006-01"
	allPoints   = 10_000
)

// Fee is the rate's share of an income, to the nearest hundredth. A half goes up.
func Fee(income money.Amount, basisPoints int) money.Amount {
	income, rate := max(income, 0), money.Amount(basisPoints)
	// Dividing first keeps the product within 64 bits.
	return income/allPoints*rate + (income%allPoints*rate+allPoints/2)/allPoints
}

func daysOf(month string) (first, last calendar.Date, err error) {
	start, err := time.Parse(monthLayout, month)
	if err != nil {
		return "", "", fault.Invalidf("month", "Write the month as YYYY-MM.")
	}
	return dayOf(start), dayOf(start.AddDate(0, 1, -1)), checkYear("month", dayOf(start))
}

type organizationMonth struct{ organizationID, month string }

// chargeable returns the income that fees are a share of.
func chargeable(ctx context.Context, organizationID *string, first, last calendar.Date) (map[organizationMonth]money.Amount, error) {
	b, err := readBooks(ctx, organizationID, &first, last, byMonth)
	if err != nil {
		return nil, err
	}
	income := map[organizationMonth]money.Amount{}
	for _, s := range b.sums {
		if a := b.accounts[s.AccountID]; a.Kind == account.KindINCOME && s.Source != journalline.SourceDISTRIBUTION {
			income[organizationMonth{a.OrganizationID, s.Part}] -= s.Debits
		}
	}
	return income, nil
}

// CurrentIncome is the income of a distribution's month with whatever has been entered or corrected since.
func CurrentIncome(ctx context.Context, d *ent.Distribution) (money.Amount, error) {
	return guard.Computed(ctx, d, "currentIncome", func(ids []string) (map[string]money.Amount, error) {
		posted, err := ent.FromContext(ctx).Distribution.Query().Where(distribution.IDIn(ids...)).Order(distribution.ByMonth()).All(ctx)
		if len(posted) == 0 || err != nil {
			return nil, err
		}
		first, _, errFirst := daysOf(posted[0].Month)
		_, last, errLast := daysOf(posted[len(posted)-1].Month)
		if err := cmp.Or(errFirst, errLast); err != nil {
			return nil, err
		}
		earned, err := chargeable(ctx, nil, first, last)
		income := map[string]money.Amount{}
		for _, one := range posted {
			income[one.ID] = earned[organizationMonth{one.OrganizationID, one.Month}]
		}
		return income, err
	})
}

// Preview lists by name the nonprofits that have income or a distribution in a month.
func Preview(ctx context.Context, month string, organizationID *string) ([]*model.DistributionPreview, error) {
	first, last, err := daysOf(month)
	if err != nil {
		return nil, err
	}
	platform, err := settings.Platform(ctx)
	if err != nil {
		return nil, err
	}
	earned, err := chargeable(ctx, organizationID, first, last)
	if err != nil {
		return nil, err
	}
	standing, err := rows.From[*ent.Distribution](ctx).InOrganization(organizationID).Equal("month", month).IsNull("reversedAt", new(true)).All(rows.Oldest)
	if err != nil {
		return nil, err
	}
	income, posted := map[string]money.Amount{}, map[string]*ent.Distribution{}
	for _, d := range standing {
		income[d.OrganizationID], posted[d.OrganizationID] = 0, d
	}
	for of, amount := range earned {
		income[of.organizationID] = amount
	}
	delete(income, rows.Value(platform.SponsorID))
	organizations, err := rows.LookupAll[*ent.Organization](ctx, slices.Collect(maps.Keys(income)))
	previews := []*model.DistributionPreview{}
	for id, organization := range organizations {
		previews = append(previews, &model.DistributionPreview{
			Organization: organization, Income: income[id], BasisPoints: platform.FeeBasisPoints, Fee: Fee(income[id], platform.FeeBasisPoints), Posted: posted[id],
		})
	}
	slices.SortFunc(previews, func(a, b *model.DistributionPreview) int {
		return cmp.Or(cmp.Compare(a.Organization.Name, b.Organization.Name), cmp.Compare(a.Organization.ID, b.Organization.ID))
	})
	return previews, err
}

// Distribute posts a month's fees. It waits for the month to end, since a month is charged only once.
func Distribute(ctx context.Context, month string, organizationID *string) ([]*ent.Distribution, error) {
	_, last, err := daysOf(month)
	if err != nil {
		return nil, err
	}
	if err := store.Lock(ctx, "distributions"); err != nil {
		return nil, err
	}
	previews, err := Preview(ctx, month, organizationID)
	if err != nil {
		return nil, err
	}
	platform, err := settings.Platform(ctx)
	switch {
	case err != nil:
		return nil, err
	case last >= review.Today(ctx):
		return nil, fault.Invalidf("month", "A month's fee can be posted once the month has ended.")
	case platform.SponsorID == nil:
		return nil, fault.New(fault.Conflict, "Name the sponsor's own organization in the global settings first.")
	case rows.Value(organizationID) == *platform.SponsorID:
		return nil, fault.Invalidf("organizationId", "The sponsor pays no fee to itself.")
	}
	var posted []*ent.Distribution
	for _, owed := range previews {
		if owed.Posted != nil || owed.Fee == 0 {
			continue
		}
		d, err := ent.FromContext(ctx).Distribution.Create().SetOrganizationID(owed.Organization.ID).SetMonth(month).
			SetIncome(owed.Income).SetBasisPoints(owed.BasisPoints).SetFee(owed.Fee).Save(ctx)
		if err != nil {
			return nil, err
		}
		if err := postFee(ctx, d, owed.Organization.Name, *platform.SponsorID, last); err != nil {
			return nil, err
		}
		posted = append(posted, d)
	}
	switch {
	case len(posted) > 0:
		return posted, nil
	case slices.ContainsFunc(previews, func(p *model.DistributionPreview) bool { return p.Posted != nil }):
		return nil, fault.New(fault.Conflict, "The fee for %s has been posted already.", month)
	}
	return nil, fault.New(fault.Conflict, "There is no fee to post for %s.", month)
}

func postFee(ctx context.Context, d *ent.Distribution, payer, sponsorID string, on calendar.Date) error {
	memo := "Sponsorship fee for " + midnight(on).Format("January 2006")
	for _, side := range []struct {
		organizationID, memo string
		debit, credit        account.Purpose
	}{
		{d.OrganizationID, memo, account.PurposeFEES_PAID, account.PurposeBANK},
		{sponsorID, memo + " from " + payer, account.PurposeBANK, account.PurposeFEES_EARNED},
	} {
		chart, err := OpenBooks(ctx, side.organizationID)
		if err != nil {
			return err
		}
		if _, err := Post(ctx, Entry{
			OrganizationID: side.organizationID, Date: on, Memo: side.memo, Source: journalentry.SourceDISTRIBUTION, SourceID: d.ID,
			Lines: Move(d.Fee, chart[side.debit], chart[side.credit], nil),
		}); err != nil {
			return err
		}
	}
	return nil
}

// ReverseDistribution undoes a fee in both sets of books, which frees its month.
func ReverseDistribution(ctx context.Context, id string) (*ent.Distribution, error) {
	held, err := rows.Hold[*ent.Distribution](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if held.ReversedAt != nil {
		return nil, fault.New(fault.Conflict, "This distribution has been reversed already.")
	}
	reversed, err := held.Update().SetReversedAt(clock.Now(ctx)).Save(ctx)
	if err != nil {
		return nil, err
	}
	return reversed, Undo(ctx, id, nil, "Reversal of the sponsorship fee for "+held.Month)
}
