package ledger

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// CreateFund adds a fund.
func CreateFund(ctx context.Context, input model.CreateFundInput) (*ent.Fund, error) {
	create := ent.FromContext(ctx).Fund.Create().SetName(input.Name).SetNillableDescription(input.Description.Value()).SetRestricted(input.Restricted)
	rows.IfGiven(input.OrganizationID, create.Mutation().SetOrganizationID)
	return create.Save(ctx)
}

// UpdateFund changes a fund.
func UpdateFund(ctx context.Context, id string, input model.UpdateFundInput) (*ent.Fund, error) {
	held, err := rows.Hold[*ent.Fund](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Description, m.SetDescription, m.ClearDescription)
	if err := cmp.Or(rows.Required("name", input.Name, m.SetName), rows.Required("restricted", input.Restricted, m.SetRestricted)); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

// FundBalances splits net assets by fund. A fund that the viewer may not read counts as none.
func FundBalances(ctx context.Context, asOf calendar.Date, organizationID *string) (*model.FundBalances, error) {
	books, err := readBooks(ctx, organizationID, nil, asOf, byFund)
	if err != nil {
		return nil, err
	}
	var ids []string
	for _, s := range books.sums {
		ids = append(ids, s.Part)
	}
	funds, err := rows.LookupAll[*ent.Fund](ctx, ids)
	if err != nil {
		return nil, err
	}
	lines := map[*ent.Fund]*model.FundBalance{nil: {}}
	for _, s := range books.sums {
		fund := funds[s.Part]
		if lines[fund] == nil {
			lines[fund] = &model.FundBalance{Fund: fund}
		}
		switch books.accounts[s.AccountID].Kind {
		case account.KindINCOME:
			lines[fund].Income -= s.Debits
		case account.KindEXPENSE:
			lines[fund].Expenses += s.Debits
		case account.KindNET_ASSETS:
			lines[fund].Transfers -= s.Debits
		}
	}
	general := lines[nil]
	delete(lines, nil)
	named := slices.SortedFunc(maps.Values(lines), func(a, b *model.FundBalance) int {
		return cmp.Or(strings.Compare(strings.ToLower(a.Fund.Name), strings.ToLower(b.Fund.Name)), strings.Compare(a.Fund.ID, b.Fund.ID))
	})
	report := &model.FundBalances{Lines: append(named, general), Consolidated: books.consolidated, Currency: books.currency}
	for _, line := range report.Lines {
		line.Balance = line.Income - line.Expenses + line.Transfers
		report.Total += line.Balance
		if line.Fund != nil && line.Fund.Restricted {
			report.Restricted += line.Balance
		}
	}
	report.Unrestricted = report.Total - report.Restricted
	return report, nil
}
