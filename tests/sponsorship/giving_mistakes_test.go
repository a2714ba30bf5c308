package sponsorship_test

import (
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const deleteDonation = `mutation($id: ID!) { deleteDonation(id: $id) }`

func TestAGiftMovesToTheRightDonor(t *testing.T) {
	c := startCharity(t)
	gift := c.give(c.staff, c.doraHere, "25", nil)
	move := func(by *apptest.Client, id, to string) func() apptest.Result {
		return func() apptest.Result {
			return c.change(by, "correctDonation", "CorrectDonation", id, apptest.Vars{"donorId": to})
		}
	}
	c.refuses(fault.Forbidden, move(c.staff, gift, c.doraThere))
	c.refuses(fault.Forbidden, move(c.Person("Fran", apptest.Seat{Role: "FISCAL_SPONSOR"}), gift, c.doraThere))
	c.refuses(fault.Forbidden, move(c.dora, gift, c.ottoHere))

	web.SignIn(t, c.URL, c.staff.Email).Get("/donations/" + gift).Follow("Correct").Follow("Move to another donor").Submit("Choose Otto").Shows("Otto")
	c.answers(c.dora, ownGifts, "donations.nodes.#.amount", `[]`)
	c.answers(c.otto, ownGifts, "donations.nodes.#.amount", `["25.00"]`)
	c.holds(25_00, 0, 25_00)

	pledge := c.id(c.create(c.staff, "createRecurringGift", "CreateRecurringGift", apptest.Vars{"donorId": c.ottoHere, "amount": "5", "frequency": "WEEKLY"}))
	pay := func(date any) apptest.Result {
		return c.staff.Do(`mutation($id: ID!, $date: Date) { row: recordInstalment(recurringGiftId: $id, date: $date) { id } }`, apptest.Vars{"id": pledge, "date": date})
	}
	c.refuses(fault.Invalid, func() apptest.Result { return pay("2025-01-01") })
	c.refuses(fault.Conflict, move(c.staff, c.id(pay(nil)), c.doraHere))
}

func TestAGiftEnteredTwiceIsDeletedAndReversed(t *testing.T) {
	own, other := twoTreasurers(t)
	twice, banked, refunded := own.gift("CARD", "2020-03-02", "10"), own.gift("CHEQUE", "2020-03-02", "7"), own.gift("CARD", "2020-03-02", "3")
	own.deposit("2020-03-03", []string{banked}).OK(t)
	own.Do(`mutation($id: ID!) { refundDonation(id: $id) { id } }`, apptest.Vars{"id": refunded}).OK(t)
	own.conflicts("in a deposit", deleteDonation, apptest.Vars{"id": banked})
	own.conflicts("refunded", deleteDonation, apptest.Vars{"id": refunded})
	own.writesNothing(func() { other.Do(deleteDonation, apptest.Vars{"id": twice}).Fails(t, fault.Forbidden) })

	web.SignIn(t, own.server.URL, own.Email).Get("/donations/" + twice).Submit("Delete this gift").Submit("Delete").At("/donations").Lacks("10.00")
	own.holds("1000", "7.00", "4000", "7.00")
	own.sees(own.Do(`{ journalEntries { nodes { memo } } }`), `journalEntries.nodes.#(memo=="Gift entered by mistake")#|#`, "1")
}

func TestAReferenceIsToldFromACardNumber(t *testing.T) {
	c := startCharity(t)
	for _, ordinary := range [][2]string{
		{"CARD", "550e8400-e29b-41d4-a716-446655440000"}, {"CARD", "2026-09-10-0001"}, {"BANK_TRANSFER", "DE89 3704 0044 0532 0130 00"}, {"OTHER", "4000123412341234"},
	} {
		c.give(c.staff, c.doraHere, "1", apptest.Vars{"method": ordinary[0], "reference": ordinary[1]})
	}
	for _, card := range [][2]string{{"OTHER", "4242 4242 4242 4242"}, {"CASH", "3782-822463-10005"}, {"CARD", "2026-09-10 4242424242424242"}} {
		c.refuses(fault.Invalid, func() apptest.Result {
			return c.create(c.staff, "recordDonation", "RecordDonation", apptest.Vars{"donorId": c.doraHere, "date": "2026-02-01", "amount": "1", "method": card[0], "reference": card[1]})
		})
	}
}

func TestSomeoneInAnotherRoleIsNotPromisedThePortal(t *testing.T) {
	c := startCharity(t)
	const address = "helper@example.org"
	c.create(c.rival, "addMember", "AddMember", apptest.Vars{"email": address}).OK(t)
	c.staff.Do("mutation($id: ID!) { inviteDonor(id: $id) { id } }", apptest.Vars{"id": c.donor(c.staff, "Helper", address)}).OK(t)
	if mail := c.Mail(address); !strings.Contains(mail[len(mail)-1].Body, "your account has another role") {
		t.Errorf("they were sent %v", mail)
	}
}

func TestAFeeShowsWhenItsMonthHasChanged(t *testing.T) {
	b := startBookkeeping(t)
	for _, month := range []string{"2026-01", "2026-02"} {
		b.one.post(month+"-10", "1000", "1000", "4100").OK(t)
		b.operator.Do(postFees, apptest.Vars{"month": month}).OK(t)
	}
	page := web.SignIn(t, b.URL, b.operator.Email).Get("/distributions").Lacks("Out of date")
	b.one.post("2026-01-31", "400", "4100", "1000").OK(t)
	wantFigures(t, b.operator.Do(`{ r: distributions { nodes { income currentIncome } } }`), "r.nodes.#.[income,currentIncome]", `[["1000.00","1000.00"],["1000.00","600.00"]]`)
	page.Get("/distributions").Row("Out of date").Shows("January 2026", "The income is now 600.00")
}

func TestABillKeepsItsArchivedAccountAndIsNotPostedToIt(t *testing.T) {
	own, _ := twoTreasurers(t)
	account := apptest.Vars{"id": own.accounts["5400"]}
	bill := own.made(`mutation($id: ID) { made: submitExpense(input: {kind: BILL, date: "2020-03-02", amount: "7", description: "Paper", payee: "Mill", accountId: $id}) { id } }`, account)
	own.Do(`mutation($id: ID!) { updateAccount(id: $id, input: {archived: true}) { id } }`, account).OK(t)
	web.SignIn(t, own.server.URL, own.Email).Get("/bills").Follow("Paper").Follow("Edit").Submit("Save", web.Fields{"Amount": "8"})
	own.sees(own.Do(`query($id: ID!) { expense(id: $id) { amount account { code } } }`, bill), "expense.[amount,account.code]", `["8.00","5400"]`)
	own.conflicts("archived", `mutation($id: ID!) { reviewExpense(id: $id, status: APPROVED) { id } }`, bill)
}
