package ledger

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
)

const maxMonths = 36

// linesOfKind totals the accounts of one kind, in one part of the sums or, given "", in all.
func (b *books) linesOfKind(kind account.Kind, part string) (lines []*model.ReportLine, total money.Amount) {
	amounts := map[model.ReportLine]money.Amount{}
	for _, s := range b.sums {
		if a := b.accounts[s.AccountID]; a.Kind == kind && (part == "" || s.Part == part) {
			amounts[model.ReportLine{Code: a.Code, Name: a.Name, Kind: kind}] += natural(kind, s.Debits)
		}
	}
	for line, amount := range amounts {
		if line.Amount = amount; amount != 0 {
			lines, total = append(lines, &line), total+amount
		}
	}
	slices.SortFunc(lines, func(a, b *model.ReportLine) int {
		return cmp.Or(cmp.Compare(a.Code, b.Code), cmp.Compare(a.Name, b.Name))
	})
	return lines, total
}

func (b *books) statement(from, to calendar.Date, part string) *model.IncomeStatement {
	incomeLines, income := b.linesOfKind(account.KindINCOME, part)
	expenseLines, expenses := b.linesOfKind(account.KindEXPENSE, part)
	return &model.IncomeStatement{
		From: from, To: to, Income: income, Expenses: expenses, Net: income - expenses,
		Lines: slices.Concat(incomeLines, expenseLines), Consolidated: b.consolidated, Currency: b.currency,
	}
}

// BalanceSheet reports the end of a day. No year is ever closed: the surplus to date is a line of net assets.
func BalanceSheet(ctx context.Context, asOf calendar.Date, organizationID *string) (*model.BalanceSheet, error) {
	b, err := readBooks(ctx, organizationID, nil, asOf, whole)
	if err != nil {
		return nil, err
	}
	assetLines, assets := b.linesOfKind(account.KindASSET, "")
	liabilityLines, liabilities := b.linesOfKind(account.KindLIABILITY, "")
	netLines, netAssets := b.linesOfKind(account.KindNET_ASSETS, "")
	surplus := b.statement("", asOf, "").Net
	if surplus != 0 {
		netLines = append(netLines, &model.ReportLine{Name: "Income less expenses to date", Kind: account.KindNET_ASSETS, Amount: surplus})
	}
	return &model.BalanceSheet{
		Assets: assets, Liabilities: liabilities, NetAssets: netAssets + surplus,
		Lines: slices.Concat(assetLines, liabilityLines, netLines), Consolidated: b.consolidated, Currency: b.currency,
	}, nil
}

// IncomeStatement reports a period, both ends included.
func IncomeStatement(ctx context.Context, from, to calendar.Date, organizationID *string) (*model.IncomeStatement, error) {
	if err := checkPeriod(from, to); err != nil {
		return nil, err
	}
	b, err := readBooks(ctx, organizationID, &from, to, whole)
	if err != nil {
		return nil, err
	}
	return b.statement(from, to, ""), nil
}

func checkPeriod(from, to calendar.Date) error {
	if to < from {
		return fault.Invalidf("to", "The period cannot end before it begins.")
	}
	return nil
}

// ProfitAndLoss reports a period by month, and the period before it.
func ProfitAndLoss(ctx context.Context, from, to calendar.Date, organizationID *string) (*model.ProfitAndLoss, error) {
	if err := cmp.Or(checkYear("from", from), checkYear("to", to), checkPeriod(from, to)); err != nil {
		return nil, err
	}
	first, last := midnight(from), midnight(to)
	months := 12*(last.Year()-first.Year()) + int(last.Month()-first.Month()) + 1
	if months > maxMonths {
		return nil, fault.Invalidf("to", "This report covers at most %d months.", maxMonths)
	}
	b, err := readBooks(ctx, organizationID, &from, to, byMonth)
	if err != nil {
		return nil, err
	}
	report := &model.ProfitAndLoss{Total: b.statement(from, to, "")}
	for i := range months {
		start := first.AddDate(0, i, 1-first.Day())
		report.Months = append(report.Months, b.statement(max(from, dayOf(start)), min(to, dayOf(start.AddDate(0, 1, -1))), start.Format(monthLayout)))
	}
	after := last.AddDate(0, 0, 1)
	earlier := first.Add(-after.Sub(first))
	if first.Day() == 1 && after.Day() == 1 {
		earlier = first.AddDate(0, -months, 0)
	}
	report.Previous, err = IncomeStatement(ctx, dayOf(earlier), dayOf(first.AddDate(0, 0, -1)), organizationID)
	return report, err
}

func midnight(day calendar.Date) time.Time {
	year, month, date := day.Parts()
	return time.Date(year, month, date, 0, 0, 0, 0, time.UTC)
}

func dayOf(at time.Time) calendar.Date { return calendar.Of(at, time.UTC) }
