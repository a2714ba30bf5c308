package office

import (
	"context"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const board = `query($in: ID) { dashboard(from: "2026-01-01", to: "2026-02-28", organizationId: $in) {
	hidden cards { topic total { count amount minutes } parts { label } } } }`

func TestTheDashboardTotalsWhatTheViewerMayRead(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	ada, bo := w.donor(w.home, "Ada", "ada@example.com", true), w.donor(w.home, "Bo", "bo@example.com", true)
	w.gift(ada, "2025-12-31", 99900, nil)
	w.gift(ada, "2026-01-01", 1000, nil)
	w.gift(ada, "2026-02-28", 250, nil)
	w.gift(bo, "2026-02-01", 5000, nil)
	w.gift(bo, "2026-02-02", 77700, new(calendar.Date("2026-02-03")))
	w.gift(w.donor(w.away, "Eve", "eve@example.com", true), "2026-01-15", 100000, nil)
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		db.Activity.Create().SetOrganizationID(w.home).SetDate("2026-01-05").SetMinutes(90).SetStatus("APPROVED").SaveX(ctx)
		db.Activity.Create().SetOrganizationID(w.home).SetDate("2026-01-06").SetMinutes(30).SaveX(ctx)
		db.Expense.Create().SetOrganizationID(w.home).SetDate("2026-01-05").SetAmount(425).SetDescription("Bags").SetStatus("APPROVED").SaveX(ctx)
		db.Expense.Create().SetOrganizationID(w.home).SetDate("2026-01-05").SetAmount(900).SetDescription("Tape").SaveX(ctx)
	})
	own := w.admin.Do(board).OK(t).Get("dashboard.cards")
	equal(t, "amounts", own.Get("#.total.amount").Raw, `["62.50","4.25",null,"62.50"]`)
	equal(t, "counts", own.Get("#.total.count").Raw, `[3,1,1,2]`)
	equal(t, "minutes", own.Get("2.total.minutes").Int(), 90)
	equal(t, "parts", own.Get("#.parts.#.label").Raw, `[["2026-01","2026-02"],["2026-01"],["2026-01"],["Bo","Ada"]]`)
	equal(t, "consolidated", w.sponsor.Do(board).OK(t).Get("dashboard.cards.0.total.amount").String(), "1062.50")
	equal(t, "one nonprofit", w.sponsor.Do(board, vars{"in": w.home}).OK(t).Get("dashboard.cards").Raw, own.Raw)
	w.admin.Do(board, vars{"in": w.away}).Fails(t, fault.Forbidden)

	w.sponsor.Do(`mutation($to: ID!) { addGrant(input: {membershipId: $to, effect: DENY, action: "read", subject: "Donation"}) { id } }`,
		vars{"to": w.admin.MembershipID}).OK(t)
	equal(t, "cards without gifts", w.admin.Do(board).OK(t).Get("dashboard.cards.#.topic").Raw, `["EXPENSES","HOURS"]`)
}

func TestEachPersonArrangesTheirOwnCards(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	page := web.SignIn(t, w.URL, w.admin.Email).At("/overview").Follow("Arrange cards")
	page = page.Row("Expenses").Submit("Hide")
	page.Row("Hours").Submit("Move up")
	cards := func(who *apptest.Client) string {
		return strings.Join(who.Do(board).OK(t).Strings("dashboard.cards.#.topic"), " ")
	}
	equal(t, "their cards", cards(w.admin), "HOURS GIVING DONORS")
	equal(t, "another's cards", cards(w.rival), "GIVING EXPENSES HOURS DONORS")
	page.Get("/overview").Shows("Hours by month").Lacks("Expenses by month")
	w.refused(w.admin, fault.Invalid, `mutation { arrangeDashboard(cards: [HOURS, HOURS]) { id } }`, nil)
	w.admin.Do(`mutation { arrangeDashboard(cards: []) { id } }`).OK(t)
	page.Get("/overview").Shows("No cards to show")
}
