package sponsorship_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
)

func TestAGiftIsPostedCorrectedAndRefunded(t *testing.T) {
	c := startCharity(t)
	gift := c.give(c.staff, c.doraHere, "100", nil)
	c.give(c.staff, c.doraHere, "7", apptest.Vars{"method": "CHEQUE"})
	c.holds(100_00, 7_00, 107_00)
	correct := func(input apptest.Vars) apptest.Result {
		return c.change(c.staff, "correctDonation", "CorrectDonation", gift, input)
	}
	correct(apptest.Vars{"amount": "80", "method": "CHEQUE"}).OK(t)
	correct(apptest.Vars{"reference": "1041"}).OK(t)
	c.holds(0, 87_00, 87_00)
	c.Arrange(func(ctx context.Context, db *ent.Client) {
		if entries := db.JournalEntry.Query().CountX(ctx); entries != 4 {
			t.Errorf("%d entries, want two gifts, one reversal and one new entry", entries)
		}
	})
	for _, bad := range []apptest.Vars{{"amount": "0"}, {"amount": nil}, {"date": "2026-03-19"}, {"method": "CARD", "reference": "4242 4242 4242 4242"}} {
		c.refuses(fault.Invalid, func() apptest.Result { return correct(bad) })
	}
	for _, outsider := range []*apptest.Client{c.dora, c.rival} {
		c.refuses(fault.Forbidden, func() apptest.Result { return c.refund(outsider, gift) })
		c.refuses(fault.Forbidden, func() apptest.Result {
			return c.create(outsider, "recordDonation", "RecordDonation", apptest.Vars{"donorId": c.doraHere, "date": "2026-01-01", "amount": "1"})
		})
	}
	c.refund(c.staff, gift).OK(t)
	c.holds(0, 7_00, 7_00)
	c.refuses(fault.Conflict, func() apptest.Result { return c.refund(c.staff, gift) })
	c.refuses(fault.Conflict, func() apptest.Result { return correct(apptest.Vars{"amount": "5"}) })
	c.answers(c.staff, "{ donors { nodes { totalGiven } } }", "donors.nodes.#.totalGiven", `["7.00","0.00"]`)
}

func TestADepositedChequeIsFixedAndIsRefundedFromTheBank(t *testing.T) {
	c := startCharity(t)
	gift := c.give(c.staff, c.doraHere, "40", apptest.Vars{"method": "CHEQUE"})
	c.Arrange(func(ctx context.Context, db *ent.Client) {
		chart, err := ledger.OpenBooks(ctx, c.ours)
		apptest.Must(t, err)
		deposit := db.Deposit.Create().SetOrganizationID(c.ours).SetAccountID(chart[account.PurposeBANK]).SetDate("2026-02-03").SetTotal(40_00).SaveX(ctx)
		db.Cheque.Create().SetOrganizationID(c.ours).SetDepositID(deposit.ID).SetDonationID(gift).SetPayer("Dora").SetAmount(40_00).SaveX(ctx)
		_, err = ledger.Post(ctx, ledger.Entry{OrganizationID: c.ours, Date: deposit.Date, Memo: "Deposit", Source: "DEPOSIT", SourceID: deposit.ID,
			Lines: ledger.Move(40_00, deposit.AccountID, chart[account.PurposeUNDEPOSITED], nil)})
		apptest.Must(t, err)
	})
	for _, input := range []apptest.Vars{{"amount": "41"}, {"method": "CASH"}} {
		c.refuses(fault.Conflict, func() apptest.Result { return c.change(c.staff, "correctDonation", "CorrectDonation", gift, input) })
	}
	c.change(c.staff, "correctDonation", "CorrectDonation", gift, apptest.Vars{"date": "2026-02-02"}).OK(t)
	c.holds(40_00, 0, 40_00)
	c.refund(c.staff, gift).OK(t)
	c.holds(0, 0, 0)
}

func TestGivingTotalsAreBatched(t *testing.T) {
	c := startCharity(t)
	statements := func() int {
		return len(c.Statements(func() {
			c.staff.Do("{ donors { nodes { totalGiven organizationName } } donations { nodes { organizationName deposited recipient { taxNumber } } } }").OK(t)
		}))
	}
	c.give(c.staff, c.doraHere, "1", nil)
	few := statements()
	for i := range 5 {
		c.give(c.staff, c.donor(c.staff, "More", fmt.Sprintf("more%d@example.org", i)), "1", nil)
	}
	if many := statements(); many > few {
		t.Errorf("%d statements for a few donors, and %d for more", few, many)
	}
}

func TestAGivingPageIsPublicOnlyWhilePublished(t *testing.T) {
	c := startCharity(t)
	for _, link := range []string{"javascript:alert(1)", "pay.example.org", "https://"} {
		c.refuses(fault.Invalid, func() apptest.Result {
			return c.create(c.staff, "createAppeal", "CreateAppeal", apptest.Vars{"title": "Winter", "paymentUrl": link})
		})
	}
	appeal := c.id(c.create(c.staff, "createAppeal", "CreateAppeal", apptest.Vars{"title": "Winter", "goal": "500"}))
	publicID := c.staff.Do("{ appeals { nodes { publicId } } }").OK(t).Get("appeals.nodes.0.publicId").String()
	query := fmt.Sprintf("{ publicAppeal(publicId: %q) { organizationName raised goal } }", publicID)
	c.answers(c.Anonymous(), query, "publicAppeal", "null")
	c.change(c.staff, "updateAppeal", "UpdateAppeal", appeal, apptest.Vars{"published": true}).OK(t)
	c.answers(c.Anonymous(), query, "publicAppeal.raised", `"0.00"`)
	c.give(c.staff, c.doraHere, "120", apptest.Vars{"appealId": appeal})
	c.refund(c.staff, c.give(c.staff, c.ottoHere, "30", apptest.Vars{"appealId": appeal})).OK(t)
	c.answers(c.Anonymous(), query, "publicAppeal", `{"organizationName":"Pantry","raised":"120.00","goal":"500.00"}`)
	c.refuses(fault.Forbidden, func() apptest.Result {
		return c.create(c.rival, "recordDonation", "RecordDonation", apptest.Vars{"donorId": c.doraThere, "date": "2026-01-01", "amount": "1", "appealId": appeal})
	})
}

func TestARecurringGiftFallsDuePausesAndEnds(t *testing.T) {
	c := startCharity(t)
	start := func(frequency, on string) string {
		return c.id(c.create(c.dora, "createRecurringGift", "CreateRecurringGift", apptest.Vars{"donorId": c.doraHere, "amount": "25", "frequency": frequency, "startsOn": on}))
	}
	due := func(id, want string) {
		t.Helper()
		c.answers(c.dora, fmt.Sprintf("{ recurringGift(id: %q) { nextOn } }", id), "recurringGift.nextOn", want)
	}
	due(start("MONTHLY", "2026-01-31"), `"2026-03-31"`)
	due(start("QUARTERLY", "2026-01-31"), `"2026-04-30"`)
	due(start("YEARLY", "2024-02-29"), `"2027-02-28"`)
	weekly := start("WEEKLY", "2026-03-04")
	due(weekly, `"2026-03-18"`)
	instalment := func(by *apptest.Client) func() apptest.Result {
		return func() apptest.Result {
			return by.Do("mutation($id: ID!) { recordInstalment(recurringGiftId: $id) { id } }", apptest.Vars{"id": weekly})
		}
	}
	c.refuses(fault.Forbidden, instalment(c.dora))
	instalment(c.staff)().OK(t)
	c.refuses(fault.Conflict, instalment(c.staff))
	c.holds(25_00, 0, 25_00)
	set := func(by *apptest.Client, status string) apptest.Result {
		return c.change(by, "updateRecurringGift", "UpdateRecurringGift", weekly, apptest.Vars{"status": status})
	}
	c.refuses(fault.Forbidden, func() apptest.Result { return set(c.otto, "PAUSED") })
	for _, step := range [][2]string{{"PAUSED", "null"}, {"ACTIVE", `"2026-03-25"`}, {"CANCELLED", "null"}} {
		set(c.dora, step[0]).OK(t)
		due(weekly, step[1])
	}
	c.refuses(fault.Conflict, func() apptest.Result { return set(c.dora, "ACTIVE") })
}

func TestAPaymentMethodNeverHoldsACardNumber(t *testing.T) {
	c := startCharity(t)
	add := func(by *apptest.Client, field, value string) apptest.Result {
		input := apptest.Vars{"donorId": c.doraHere, "brand": "Visa", "lastFour": "4242"}
		input[field] = value
		return c.create(by, "addPaymentMethod", "AddPaymentMethod", input)
	}
	method := c.id(add(c.dora, "providerReference", "pm_1Nv0FG2eZvKYlo2C"))
	for _, field := range []string{"brand", "lastFour", "providerReference"} {
		for _, number := range []string{"4242424242424242", "Visa 4242-4242-4242-4242", "3782 822463 10005"} {
			c.refuses(fault.Invalid, func() apptest.Result { return add(c.dora, field, number) })
			c.refuses(fault.Invalid, func() apptest.Result {
				return c.change(c.dora, "updatePaymentMethod", "UpdatePaymentMethod", method, apptest.Vars{field: number})
			})
		}
	}
	c.refuses(fault.Forbidden, func() apptest.Result { return add(c.otto, "brand", "Visa") })
	c.refuses(fault.Forbidden, func() apptest.Result {
		return c.create(c.staff, "createRecurringGift", "CreateRecurringGift", apptest.Vars{"donorId": c.ottoHere, "amount": "5", "frequency": "WEEKLY", "paymentMethodId": method})
	})
}

func TestGivingWorksUnderAPolicyWithNoBooks(t *testing.T) {
	t.Parallel()
	c := &charity{t: t, Server: apptest.Start(t, apptest.Options{Source: `
version: 1
name: gifts
modules: [giving]
roles:
  TREASURER: { label: Treasurer, rank: ADMIN, rules: [{ allow: manage, subject: [Donor, Donation] }] }
`})}
	c.ours = c.Organization("Pantry")
	c.staff = c.Person("Nora", apptest.Seat{Role: "TREASURER", OrganizationID: c.ours})
	gift := c.give(c.staff, c.donor(c.staff, "Dora", "dora@example.org"), "10", nil)
	c.change(c.staff, "correctDonation", "CorrectDonation", gift, apptest.Vars{"amount": "12"}).OK(t)
	c.answers(c.staff, "{ donors { nodes { totalGiven } } }", "donors.nodes.#.totalGiven", `["12.00"]`)
	c.holds(0, 0, 0)
	c.refund(c.staff, gift).OK(t)
	c.holds(0, 0, 0)
}
