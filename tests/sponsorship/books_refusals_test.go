package sponsorship_test

import (
	"context"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// conflicts checks the words too, since one rule's CONFLICT can stand in for another's.
func (tr treasurer) conflicts(words, mutation string, variables apptest.Vars) {
	tr.t.Helper()
	tr.writesNothing(func() {
		if got := tr.Do(mutation, variables).Fails(tr.t, fault.Conflict); !strings.Contains(got.Body, words) {
			tr.t.Errorf("want %q in %s", words, got.Body)
		}
	})
}

// made runs a mutation whose field has the alias made, and returns its id as a variable.
func (tr treasurer) made(mutation string, variables ...apptest.Vars) apptest.Vars {
	tr.t.Helper()
	return apptest.Vars{"id": tr.Do(mutation, variables...).OK(tr.t).Get("made.id").String()}
}

func TestEachConditionOfClosingHoldsAlone(t *testing.T) {
	own, _ := twoTreasurers(t)
	march := apptest.Vars{"id": own.reconcile("2020-03-31", "0.01").OK(t).Get("startReconciliation.id").String()}
	own.conflicts("The difference is 0.01", closeReconciliation, march)

	own.Do(`mutation($id: ID!) { updateReconciliation(id: $id, input: {closingBalance: "0"}) { id } }`, march).OK(t)
	own.Upload(importStatement, "date,amount\n2020-03-02,5\n2020-03-03,-5\n", march).OK(t)
	own.conflicts("not matched yet", closeReconciliation, march)

	const post = `mutation($id: ID!, $to: ID!) { postStatementLine(id: $id, accountId: $to) { id } }`
	for _, id := range own.Do(readStatement, march).Strings("statementLines.nodes.#.id") {
		line := apptest.Vars{"id": id, "to": own.accounts["5500"]}
		own.Do(post, line).OK(t)
		own.conflicts("in the books already", post, line)
	}
	own.Do(closeReconciliation, march).OK(t)
}

func TestAChequeIsDepositedOnceAndNotAfterItsRefund(t *testing.T) {
	own, _ := twoTreasurers(t)
	deposited, refunded := own.gift("CHEQUE", "2020-03-02", "10.00"), own.gift("CHEQUE", "2020-03-02", "20.00")
	own.deposit("2020-03-03", []string{deposited}).OK(t)
	own.Do(`mutation($id: ID!) { refundDonation(id: $id, date: "2020-03-03") { id } }`, apptest.Vars{"id": refunded}).OK(t)
	for words, gift := range map[string]string{"in another deposit": deposited, "has been refunded": refunded} {
		own.writesNothing(func() {
			if got := own.deposit("2020-03-04", []string{gift}).Fails(t, fault.Conflict); !strings.Contains(got.Body, words) {
				t.Errorf("want %q in %s", words, got.Body)
			}
		})
	}
}

func TestWhatIsSettledStaysSettled(t *testing.T) {
	own, _ := twoTreasurers(t)
	own.conflicts("cannot be archived", `mutation($id: ID!) { updateAccount(id: $id, input: {archived: true}) { id } }`, apptest.Vars{"id": own.accounts["1000"]})

	const reverse = `mutation($id: ID!) { made: reverseJournalEntry(id: $id) { id } }`
	entry := own.made(`mutation($from: ID!, $to: ID!) { made: postJournalEntry(input: {date: "2020-03-02",
		lines: [{accountId: $to, debit: "5"}, {accountId: $from, credit: "5"}]}) { id } }`, apptest.Vars{"from": own.accounts["4100"], "to": own.accounts["1000"]})
	own.conflicts("itself a reversal", reverse, own.made(reverse, entry))

	bill := own.made(`mutation { made: submitExpense(input: {kind: BILL, date: "2020-03-02", amount: "5", description: "Ink", payee: "Mill"}) { id } }`)
	own.Do(`mutation($id: ID!) { reviewExpense(id: $id, status: APPROVED) { id } }`, bill).OK(t)
	own.conflicts("reopened first", `mutation($id: ID!) { updateExpense(id: $id, input: {amount: "6"}) { id } }`, bill)
	own.conflicts("reopened first", `mutation($id: ID!) { deleteExpense(id: $id) }`, bill)

	promise := own.made(`mutation($id: ID!) { made: createRecurringGift(input: {donorId: $id, amount: "5", frequency: MONTHLY}) { id } }`,
		own.made(`mutation { made: createDonor(input: {name: "Ida"}) { id } }`))
	own.Do(`mutation($id: ID!) { updateRecurringGift(id: $id, input: {status: PAUSED}) { id } }`, promise).OK(t)
	own.conflicts("not active", `mutation($id: ID!) { recordInstalment(recurringGiftId: $id) { id } }`, promise)
}

func TestAReportIsRefusedRatherThanMissAnAccount(t *testing.T) {
	own, _ := twoTreasurers(t)
	own.gift("CARD", "2020-03-02", "123.00")
	own.server.Arrange(func(ctx context.Context, db *ent.Client) {
		db.Grant.Create().SetMembershipID(own.MembershipID).SetUserID(own.UserID).SetNillableOrganizationID(db.Membership.GetX(ctx, own.MembershipID).OrganizationID).
			SetEffect(grant.EffectDENY).SetAction("read").SetSubject(ent.TypeAccount).SetConditions([]string{}).ExecX(ctx)
	})
	got := own.Do(`{ balanceSheet(asOf: "2020-03-31") { assets } }`).Fails(t, fault.Forbidden)
	if !strings.Contains(got.Body, "accounts that you may not read") || strings.Contains(got.Body, "123.00") {
		t.Error(got.Body)
	}
}
