package ledger

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// General returns a page of an account's lines, each with the balance that it leaves.
func General(ctx context.Context, accountID string, from, to *calendar.Date, first *int, after *string) (*model.GeneralLedger, error) {
	of, err := rows.Get[*ent.Account](ctx, accountID)
	if err != nil {
		return nil, err
	}
	if to != nil {
		if err := checkPeriod(rows.Value(from), *to); err != nil {
			return nil, err
		}
	}
	page, err := linesOf(ctx, accountID).OnDays("date", from, to).Page(first, after, rows.Sort{Columns: []string{"date"}})
	if err != nil {
		return nil, err
	}
	ledger := &model.GeneralLedger{}
	if ledger.PageInfo, err = page.PageInfo(); err != nil {
		return nil, err
	}
	if ledger.TotalCount, err = page.TotalCount(); err != nil {
		return nil, err
	}
	if ledger.Closing, err = balanceOf(ctx, of, linesOf(ctx, accountID).OnDays("date", nil, to)); err != nil {
		return nil, err
	}
	if from != nil {
		if ledger.Opening, err = balanceOf(ctx, of, linesBefore(ctx, accountID, *from, "")); err != nil {
			return nil, err
		}
	}
	running := ledger.Opening
	if after != nil && len(page.Nodes) > 0 {
		if running, err = balanceOf(ctx, of, linesBefore(ctx, accountID, page.Nodes[0].Date, page.Nodes[0].ID)); err != nil {
			return nil, err
		}
	}
	for _, line := range page.Nodes {
		running += natural(of.Kind, line.Debit-line.Credit)
		ledger.Nodes = append(ledger.Nodes, &model.LedgerRow{Line: line, Balance: running})
	}
	return ledger, nil
}

// linesBefore keeps the lines that come before a place in the ledger's order, which is by date and then id.
func linesBefore(ctx context.Context, accountID string, day calendar.Date, id string) lineQuery {
	date := lineColumn(ctx, "date")
	sameDay := policy.AllOf(policy.OneOf(date, string(day)), policy.Range{Column: lineColumn(ctx, policy.ID), Until: id})
	return linesOf(ctx, accountID).Where("date", policy.AnyOf(policy.Range{Column: date, Until: string(day)}, sameDay))
}

func balanceOf(ctx context.Context, of *ent.Account, lines lineQuery) (money.Amount, error) {
	sums, err := sumLines(ctx, lines, whole)
	var debits money.Amount
	for _, s := range sums {
		debits += s.Debits
	}
	return natural(of.Kind, debits), err
}
