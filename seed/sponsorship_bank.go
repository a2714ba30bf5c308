package seed

import (
	"fmt"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/ent/statementline"
	"github.com/fieldgate/fieldgate/internal/bank"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/importer"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

// It comes last, since a statement must show all that the other steps put through the bank.
func init() { networkSteps[95] = (*stage).banking }

const bankCharge money.Amount = 1200

func (s *stage) banking(n *network) {
	for _, each := range n.rich() {
		s.depositCheques(each)
		s.reconcile(each, 2, true)
		s.reconcile(each, 1, false)
	}
}

// monthStart is noon on the first of an earlier month.
func (s *stage) monthStart(monthsAgo int) time.Time {
	year, month, _ := s.present.In(s.policy.Settings.TimeZone).Date()
	return time.Date(year, month-time.Month(monthsAgo), 1, 12, 0, 0, 0, s.policy.Settings.TimeZone)
}

func (s *stage) bankDay(at time.Time) calendar.Date {
	return calendar.Of(at, s.policy.Settings.TimeZone)
}

func (s *stage) bankedAccount(n nonprofit, code string) *ent.Account {
	return must(s.db.Account.Query().Where(account.OrganizationID(n.organization.ID), account.Code(code)).Only(s.backstage()))
}

// depositCheques banks each month's cheques on its last day. This month's still wait.
func (s *stage) depositCheques(n nonprofit) {
	for monthsAgo := 12; monthsAgo >= 0; monthsAgo-- {
		s.moment = s.monthStart(monthsAgo).AddDate(0, 0, -1)
		waiting := must(s.db.Donation.Query().Where(donation.OrganizationID(n.organization.ID), donation.MethodEQ(donation.MethodCHEQUE),
			donation.RefundedOnIsNil(), donation.DateLTE(s.bankDay(s.moment)), donation.Not(donation.HasCheques())).IDs(s.backstage()))
		if len(waiting) > 0 {
			must(bank.MakeDeposit(s.as(n.admin), model.MakeDepositInput{Date: s.bankDay(s.moment), DonationIds: graphql.OmittableOf(waiting)}))
		}
	}
	s.today()
	must(bank.MakeDeposit(s.as(n.admin), model.MakeDepositInput{
		Date: s.bankDay(s.moment), Memo: given("Grant and workshop fees"), Cheques: graphql.OmittableOf([]*model.ChequeInput{
			{Payer: "Lakeside Community Foundation", Number: given("20417"), Amount: 250000, AccountID: s.bankedAccount(n, "4100").ID},
			{Payer: "Northgate School District", Number: given("008812"), Amount: 34000, AccountID: s.bankedAccount(n, "4200").ID},
		}),
	}))
}

// reconcile imports a month's statement, which has all that the books have and a charge that they lack.
func (s *stage) reconcile(n nonprofit, monthsAgo int, finish bool) {
	first, last := s.bankDay(s.monthStart(monthsAgo)), s.bankDay(s.monthStart(monthsAgo-1).AddDate(0, 0, -1))
	if s.moment = s.monthStart(monthsAgo - 1); s.moment.After(s.present) {
		s.today()
	}
	ctx, bankID := s.as(n.admin), s.bankedAccount(n, "1000").ID
	lines := must(s.db.JournalLine.Query().Where(journalline.AccountID(bankID), journalline.DateLTE(last)).
		WithEntry().Order(journalline.ByDate(), journalline.ByID()).All(s.backstage()))
	corrected := map[string]bool{}
	for _, line := range lines {
		if reverses := line.Edges.Entry.ReversesID; reverses != nil && must(s.db.JournalEntry.Query().Where(journalentry.ID(*reverses), journalentry.Date(line.Date)).Exist(s.backstage())) {
			corrected[line.EntryID], corrected[*reverses] = true, true
		}
	}
	var opening, moved money.Amount
	file := "Date,Description,Amount\n"
	for _, line := range lines {
		if amount := line.Debit - line.Credit; line.Date < first {
			opening += amount
		} else if !corrected[line.EntryID] {
			moved += amount
			file += fmt.Sprintf("%s,%s %d,%s\n", line.Date, bankWords(line), 100000+s.random.IntN(900000), amount)
		}
	}
	file += fmt.Sprintf("%s,Monthly service fee,%s\n", last, -bankCharge)
	started := must(bank.Start(ctx, model.StartReconciliationInput{
		AccountID: bankID, EndsOn: last, OpeningBalance: given(opening), ClosingBalance: opening + moved - bankCharge,
	}))
	for _, problem := range must(bank.ImportStatement(ctx, started.ID, importer.Request{File: sheet.File{Content: []byte(file)}})).Problems {
		check(problem)
	}
	if finish {
		charge := must(started.QueryLines().Where(statementline.Matched(false)).Only(ctx))
		must(bank.PostLine(ctx, charge.ID, s.bankedAccount(n, "5500").ID, nil, nil, nil))
		must(bank.Close(ctx, started.ID))
	}
}

func bankWords(line *ent.JournalLine) string {
	switch {
	case line.Credit > 0:
		return "Payment"
	case line.Source == journalline.SourceDEPOSIT:
		return "Branch deposit"
	}
	return "Transfer in"
}
