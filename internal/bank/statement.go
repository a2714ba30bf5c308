package bank

import (
	"context"
	"fmt"
	"regexp"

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
		{Name: directionColumn, Also: []string{
			"credit/debit", "debit or credit", "credit or debit", "dr/cr", "cr/dr", "d/c", "credit debit indicator", "soll/haben", "af bij", "direction", "transaction type", "type",
		}},
		sheet.Currency,
	},
	Needs: [][]string{{"date"}, {"amount", "debit"}, {"amount", "credit"}},
}

// balanceLabel may end in a date, and in nothing else: "Opening balance transfer" is a payment.
var balanceLabel = regexp.MustCompile(`^(?i)((opening|closing|beginning|starting|ending|previous|new) balance|balance( (forward|[bc]/?f))?|(balance )?(brought|carried) forward)` +
	`(\W+(as|of|at|on|\d+(st|nd|rd|th)?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*))*\W*$`)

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
	signs
	// later and balances count the rows left out.
	later, balances int
}

func (s *statement) begin(ctx context.Context, id string, table *sheet.Table) (err error) {
	if s.Reconciliation, err = holdOpen(ctx, policy.Read, id); err != nil {
		return err
	}
	s.signs = signsOf(table)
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
