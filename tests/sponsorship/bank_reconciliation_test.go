package sponsorship_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const (
	startReconciliation = `mutation($input: StartReconciliationInput!) { startReconciliation(input: $input) { id openingBalance } }`
	importStatement     = `mutation($id: ID!, $file: Upload!) { importStatement(reconciliationId: $id, file: $file) { added unchanged problems { message } } }`
	closeReconciliation = `mutation($id: ID!) { closeReconciliation(id: $id) { id } }`
	matchStatementLine  = `mutation($id: ID!, $with: [ID!]) { matchStatementLine(id: $id, journalLineIds: $with) { id } }`
	readStatement       = `query($id: ID!) { reconciliation(id: $id) { difference } statementLines(reconciliationId: $id) { nodes { id amount journalLines { id date } } } }`

	marchStatement = "Account 0012,,,\n\nPosting Date,Details,Withdrawals,Deposits\n03/01/2020,Opening balance,,\n03/06/2020,DEPOSIT,,\"1,100.00\"\n" +
		"03/25/2020,TRANSFER,,40.00\n03/31/2020,SERVICE FEE,12.00,\n04/02/2020,TRANSFER,,5.00\n"
)

func (tr treasurer) reconcile(endsOn, closing string) apptest.Result {
	return tr.Do(startReconciliation, apptest.Vars{"input": apptest.Vars{"accountId": tr.accounts["1000"], "endsOn": endsOn, "closingBalance": closing}})
}

func TestAReconciliationClosesOnlyAtZero(t *testing.T) {
	own, other := twoTreasurers(t)
	gift := []string{own.gift("CHEQUE", "2020-03-02", "1100.00")}
	own.Do(voidDeposit, apptest.Vars{"id": own.deposit("2020-03-06", gift).Get("makeDeposit.id").String()}).OK(t)
	deposit := apptest.Vars{"id": own.deposit("2020-03-04", gift).OK(t).Get("makeDeposit.id").String()}
	own.gift("BANK_TRANSFER", "2020-03-10", "40.00")

	march := apptest.Vars{"id": own.reconcile("2020-03-31", "1128.00").OK(t).Get("startReconciliation.id").String()}
	own.sees(own.Upload(importStatement, marchStatement, march), "importStatement.[added,problems]", "[3,[]]")
	state := own.Do(readStatement, march)
	// The voided deposit is nearer in date, and the transfer too far.
	own.sees(state, "statementLines.nodes.#.[amount,journalLines.0.date]", `[["1100.00","2020-03-04"],["40.00"],["-12.00"]]`)
	own.sees(state, "reconciliation.difference", "28.00")
	lines, taken := state.Strings("statementLines.nodes.#.id"), state.Get("statementLines.nodes.0.journalLines.0.id").String()
	own.writesNothing(func() {
		own.sees(own.Upload(importStatement, marchStatement, march), "importStatement.[added,unchanged]", "[0,3]")
		own.reconcile("2020-04-30", "0").Fails(t, fault.Conflict)
		own.Do(closeReconciliation, march).Fails(t, fault.Conflict)
		own.Do(voidDeposit, deposit).Fails(t, fault.Conflict)
		own.Do(matchStatementLine, apptest.Vars{"id": lines[1], "with": taken}).Fails(t, fault.Conflict)
		other.Upload(importStatement, marchStatement, march).Fails(t, fault.Forbidden)
		other.Do(matchStatementLine, apptest.Vars{"id": lines[0]}).Fails(t, fault.Forbidden)
	})

	transfer := own.Do(`query($id: ID) { outstandingLines(accountId: $id, amount: "40") { nodes { id } } }`, apptest.Vars{"id": own.accounts["1000"]}).
		OK(t).Get("outstandingLines.nodes.0.id").String()
	own.Do(matchStatementLine, apptest.Vars{"id": lines[2], "with": transfer}).Fails(t, fault.Invalid)
	own.Do(matchStatementLine, apptest.Vars{"id": lines[1], "with": transfer}).OK(t)
	own.Do(`mutation($id: ID!, $to: ID!) { postStatementLine(id: $id, accountId: $to) { id } }`, apptest.Vars{"id": lines[2], "to": own.accounts["5500"]}).OK(t)
	own.holds("1000", "1128.00", "5500", "12.00")
	own.Do(closeReconciliation, march).OK(t)
	own.writesNothing(func() {
		own.Do(matchStatementLine, apptest.Vars{"id": lines[0]}).Fails(t, fault.Conflict)
		own.Upload(importStatement, marchStatement, march).Fails(t, fault.Conflict)
		own.Do(`mutation($id: ID!) { deleteReconciliation(id: $id) }`, march).Fails(t, fault.Conflict)
		own.reconcile("2020-03-31", "0").Fails(t, fault.Invalid)
	})

	next := own.reconcile("2020-04-30", "1133.00")
	own.sees(next, "startReconciliation.openingBalance", "1128.00")
	april := apptest.Vars{"id": next.Get("startReconciliation.id").String()}
	own.sees(own.Upload(importStatement, marchStatement, april), "importStatement.[added,unchanged]", "[1,3]")
	own.Do(`mutation($id: ID!) { deleteReconciliation(id: $id) }`, april).OK(t)
}

func TestAPayoutMatchesItsGiftsAndItsFee(t *testing.T) {
	own, other := twoTreasurers(t)
	outstanding := func(tr treasurer) []string {
		return tr.Do(`query($id: ID) { outstandingLines(accountId: $id) { nodes { id } } }`, apptest.Vars{"id": tr.accounts["1000"]}).OK(t).Strings("outstandingLines.nodes.#.id")
	}
	other.gift("CARD", "2020-03-02", "20")
	own.gift("CARD", "2020-03-02", "30")
	own.gift("CARD", "2020-03-02", "20")
	march := apptest.Vars{"id": own.reconcile("2020-03-31", "48.50").OK(t).Get("startReconciliation.id").String()}
	own.Upload(importStatement, "date,amount\n2020-03-04,50\n2020-03-05,48.50\n", march).OK(t)
	lines, gifts := own.Do(readStatement, march).Strings("statementLines.nodes.#.id"), outstanding(own)
	match := func(with ...string) apptest.Result {
		return own.Do(matchStatementLine, apptest.Vars{"id": lines[0], "with": with})
	}
	post := func(line string) apptest.Result {
		return own.Do(`mutation($id: ID!, $to: ID!, $with: [ID!]) { postStatementLine(id: $id, accountId: $to, journalLineIds: $with) { journalLines { id } } }`,
			apptest.Vars{"id": line, "to": own.accounts["5500"], "with": gifts})
	}
	own.writesNothing(func() {
		match(gifts[0]).Fails(t, fault.Invalid)
		match(gifts[1], outstanding(other)[0]).Fails(t, fault.Forbidden)
		post(lines[0]).Fails(t, fault.Invalid)
	})
	match(gifts...).OK(t)
	own.writesNothing(func() { post(lines[1]).Fails(t, fault.Conflict) })
	if left := outstanding(own); len(left) != 0 {
		t.Errorf("%v are still outstanding", left)
	}

	match().OK(t)
	own.Do(`mutation($id: ID!) { deleteStatementLine(id: $id) }`, apptest.Vars{"id": lines[0]}).OK(t)
	own.sees(post(lines[1]), "postStatementLine.journalLines.#", "3")
	own.holds("1000", "48.50", "4000", "50.00", "5500", "1.50")
	own.sees(own.Do(readStatement, march), "reconciliation.difference", "0.00")
	own.Do(`mutation($id: ID!) { deleteReconciliation(id: $id) }`, march).OK(t)
	if freed := outstanding(own); len(freed) != 3 {
		t.Errorf("discarding the statement freed %v", freed)
	}
}

func TestACorrectionIsNotOutstanding(t *testing.T) {
	own, _ := twoTreasurers(t)
	correct := func(gift, amount string) {
		own.Do(`mutation($id: ID!, $to: Money) { correctDonation(id: $id, input: {amount: $to}) { id } }`, apptest.Vars{"id": gift, "to": amount}).OK(t)
	}
	outstanding := func(amount any, want string) {
		t.Helper()
		own.sees(own.Do(`query($id: ID, $amount: Money) { outstandingLines(accountId: $id, amount: $amount) { nodes { debit credit } } }`,
			apptest.Vars{"id": own.accounts["1000"], "amount": amount}), "outstandingLines.nodes.#.[debit,credit]", want)
	}
	gift := own.gift("BANK_TRANSFER", "2020-03-02", "10.00")
	correct(gift, "20.00")
	outstanding(nil, `[["20.00","0.00"]]`)
	outstanding("-10", `[["0.00","10.00"]]`)

	// The bank has seen the 20.00. Another fund changes nothing for it, and another amount does.
	march := apptest.Vars{"id": own.reconcile("2020-03-31", "20").OK(t).Get("startReconciliation.id").String()}
	own.Upload(importStatement, "date,amount\n2020-03-02,20\n", march).OK(t)
	outstanding(nil, `[]`)
	fund := own.made(`mutation { made: createFund(input: {name: "Roof"}) { id } }`)["id"]
	own.Do(`mutation($id: ID!, $to: ID) { correctDonation(id: $id, input: {fundId: $to}) { id } }`, apptest.Vars{"id": gift, "to": fund}).OK(t)
	outstanding(nil, `[]`)
	correct(gift, "30.00")
	outstanding(nil, `[["30.00","0.00"],["0.00","20.00"]]`)

	own.Do(`mutation($id: ID!) { refundDonation(id: $id, date: "2020-03-03") { id } }`, apptest.Vars{"id": gift}).OK(t)
	outstanding(nil, `[["0.00","30.00"],["30.00","0.00"],["0.00","20.00"]]`)
}

func TestStatementsSpellMoneyOutInManyWays(t *testing.T) {
	own, _ := twoTreasurers(t)
	for _, file := range []string{
		"date,amount\n2020-03-01,(5.00)\n2020-03-02,7\n",
		"date,amount,Dr/Cr\n2020-03-01,5,DR\n2020-03-02,7,CR\n",
		"date,amount,type\n2020-03-01,-5,DEBIT\n2020-03-02,7,CREDIT\n",
		"date,money out,money in\n2020-03-01,-5,\n2020-03-02,-,7\n",
		"date,debit,credit\n2020-03-01,5,0.00\n2020-03-02,0.00,7\n",
	} {
		open := apptest.Vars{"id": own.reconcile("2020-03-31", "2").OK(t).Get("startReconciliation.id").String()}
		own.Upload(importStatement, file, open).OK(t)
		own.sees(own.Do(readStatement, open), "statementLines.nodes.#.amount", `["-5.00","7.00"]`)
		own.Do(`mutation($id: ID!) { deleteReconciliation(id: $id) }`, open).OK(t)
	}
}

func TestBankingInTheConsole(t *testing.T) {
	own, _ := twoTreasurers(t)
	own.gift("CHEQUE", "2020-03-02", "1000.00")
	own.gift("CARD", "2020-03-24", "30.00")
	own.gift("CARD", "2020-03-24", "11.00")
	page := web.SignIn(t, own.server.URL, own.Email).Get("/deposits/new").Submit("Make deposit", web.Fields{
		"Date": "2020-03-05", "Gifts waiting to be deposited": "1,000.00 from Ana Silva, 2 Mar 2020", "From": "A foundation", "Amount": "100", "Income account": "4100 Grants",
	}).Shows("1,100.00", "Ana Silva", "A foundation")
	page.Get("/reconciliations/new").Submit("Start", web.Fields{"Statement’s last day": "2020-03-31", "Closing balance": "1128"}).
		Form("Import").SendFile(marchStatement).Shows("3 added").Follow("Continue").
		Follow("Match the line of 40.00 on 2020-03-25").Submit("Match these", web.Fields{
		"Lines of the books": "30.00 in, 24 Mar 2020, Gift\n11.00 in, 24 Mar 2020, Gift", "Post the difference to": "5500 Bank charges",
	}).Shows("The books have 1,140.00").
		Follow("Match the line of -12.00 on 2020-03-31").Submit("Post and match", web.Fields{"Account": "5500 Bank charges"}).
		Submit("Close this reconciliation").Submit("Close").Shows("It can no longer be changed")
}
