package bank

import (
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/reconciliation"
	"github.com/fieldgate/fieldgate/ent/statementline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/importer"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

var statementLayout = sheet.Layout{
	Columns: []sheet.Column{
		{Name: "date", Kind: sheet.Dates, Also: []string{
			"posting date", "posted date", "post date", "date posted", "booking date", "transaction date", "trans date", "txn date", "value date", "dato", "datum",
		}},
		{Name: "description", Also: []string{
			"transaction description", "details", "transaction details", "narrative", "particulars", "payee", "name", "memo", "text", "reference", "beskrivelse",
		}},
		{Name: "amount", Kind: sheet.Amounts, Also: []string{"transaction amount", "net amount", "value", "sum", "beløp", "betrag"}},
		{Name: "debit", Kind: sheet.Amounts, Also: []string{"debits", "debit amount", "withdrawal", "withdrawals", "withdrawal amount", "money out", "paid out", "out", "payments"}},
		{Name: "credit", Kind: sheet.Amounts, Also: []string{"credits", "credit amount", "deposit", "deposits", "deposit amount", "money in", "paid in", "in", "receipts"}},
		{Name: "debit/credit", Also: []string{"credit/debit", "dr/cr", "cr/dr", "d/c", "credit debit indicator", "direction", "transaction type", "type"}},
	},
	Needs: [][]string{{"date"}, {"amount", "debit"}, {"amount", "credit"}},
}

var balanceLabel = regexp.MustCompile(`^(?i)((opening|closing|beginning|starting|ending|previous) balance|balance (brought|carried) forward)\b`)

// movement is all that tells one line of a statement from another. A statement can have the same one twice.
type movement struct {
	date        calendar.Date
	amount      money.Amount
	description string
}

// ImportStatement adds the lines that none of the account's statements has yet, and matches those that it can.
func ImportStatement(ctx context.Context, id string, request importer.Request) (*importer.Report, error) {
	s := &statement{known: map[movement]int{}}
	report, err := importer.Run(ctx, request, statementLayout, func(table *sheet.Table) (importer.Step, error) {
		return func(row sheet.Row) (importer.Outcome, error) { return s.add(ctx, row) }, s.begin(ctx, id, table)
	})
	if err != nil {
		return nil, err
	}
	if s.later > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("Rows after the statement's last day, %s, were left out: %d.", s.EndsOn.Words(), s.later))
	}
	if s.balances > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("Rows that give a balance, or move no money, were left out: %d.", s.balances))
	}
	if report.Added > 0 && !request.DryRun && guard.RequirePossible(ctx, policy.Update, ent.TypeStatementLine, "") == nil {
		_, err = AutoMatch(ctx, id)
	}
	return report, err
}

// statement is one file on its way into a reconciliation.
type statement struct {
	*ent.Reconciliation
	known map[movement]int
	// twoColumns says that money out and in have a column each, and signed that money out carries a minus.
	twoColumns, signed bool
	// later and balances count the rows left out.
	later, balances int
}

func (s *statement) begin(ctx context.Context, id string, table *sheet.Table) (err error) {
	if s.Reconciliation, err = holdOpen(ctx, policy.Read, id); err != nil {
		return err
	}
	out, negative, positive := "amount", 0, 0
	if s.twoColumns = table.Has("debit") && table.Has("credit"); s.twoColumns {
		out = "debit"
	}
	for _, row := range table.Rows {
		if amount, _ := row.Amount(out); amount < 0 {
			negative++
		} else if amount > 0 {
			positive++
		}
	}
	// Among debits without a sign, a minus marks one that was given back.
	s.signed = negative > 0 && (!s.twoColumns || negative > positive)
	earliest, _ := table.Span("date")
	lines, err := ent.FromContext(ctx).StatementLine.Query().
		Where(statementline.DateGTE(rows.Value(earliest)), statementline.HasReconciliationWith(reconciliation.AccountID(s.AccountID))).All(ctx)
	for _, line := range lines {
		s.known[movement{line.Date, line.Amount, sheet.Fold(rows.Value(line.Description))}]++
	}
	return err
}

func (s *statement) add(ctx context.Context, row sheet.Row) (importer.Outcome, error) {
	if balanceLabel.MatchString(row.Line("description")) || balanceLabel.MatchString(row.Line("date")) {
		s.balances++
		return importer.LeftOut, nil
	}
	date, err := row.Date("date")
	if err != nil {
		return 0, err
	}
	amount, err := s.amountIn(row)
	switch same := (movement{date, amount, sheet.Fold(row.Line("description"))}); {
	case err != nil:
		return 0, err
	case amount == 0:
		s.balances++
		return importer.LeftOut, nil
	case date > s.EndsOn:
		s.later++
		return importer.LeftOut, nil
	case s.known[same] > 0:
		s.known[same]--
		return importer.Unchanged, nil
	}
	return importer.Added, ent.FromContext(ctx).StatementLine.Create().SetReconciliationID(s.ID).
		SetDate(date).SetAmount(amount).SetNillableDescription(rows.OrNil(row.Line("description"))).Exec(ctx)
}

// amountIn is above zero for money in.
func (s *statement) amountIn(row sheet.Row) (money.Amount, error) {
	if !s.twoColumns {
		amount, err := row.Amount("amount")
		if !s.signed && slices.Contains([]string{"debit", "dr", "d", "db", "dbit", "withdrawal", "out"}, sheet.Fold(row.Text("debit/credit"))) {
			amount = -amount
		}
		return amount, err
	}
	if !row.HasAmount("debit") && !row.HasAmount("credit") {
		return 0, row.Problem("debit", "The row has neither a debit nor a credit.")
	}
	var net money.Amount
	for _, column := range []string{"debit", "credit"} {
		if !row.HasAmount(column) {
			continue
		}
		amount, err := row.Amount(column)
		if err != nil {
			return 0, err
		}
		if column == "debit" && !s.signed {
			amount = -amount
		}
		net += amount
	}
	return net, nil
}
