package console_test

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

// chapter is one local association, with the home pages of its mentor and its coordinator.
type chapter struct {
	*apptest.Server
	mentor, coordinator *web.Page
	mina, cora          *apptest.Client
}

func newChapter(t *testing.T) chapter {
	t.Helper()
	c := chapter{Server: apptest.Start(t, apptest.Options{Preset: "mentoring"})}
	in := c.Organization("League")
	at := c.Location(in, "North")
	c.mina = c.Person("Mina", apptest.Seat{Role: "PEER_MENTOR", OrganizationID: in, LocationID: at})
	c.cora = c.Person("Cora", apptest.Seat{Role: "COORDINATOR", OrganizationID: in, LocationID: at})
	c.mentor, c.coordinator = web.SignIn(t, c.URL, c.mina.Email), web.SignIn(t, c.URL, c.cora.Email)
	return c
}

func wantNoOffer(t *testing.T, page *web.Page, labels ...string) {
	t.Helper()
	for _, label := range labels {
		if page.Offers(label) {
			t.Errorf("%s offers %q: %s", page.URL.Path, label, page.Text())
		}
	}
}

func TestAnActivityFromLoggingToTheReport(t *testing.T) {
	t.Parallel()
	c := newChapter(t)
	visit := web.Fields{"Minutes": "90", "Kind": "Visit"}
	c.mentor.Get("/activities/new").Lacks("not a duplicate").Submit("Log activity", visit).At("/activities")
	refused := c.mentor.Get("/activities/new").Submit("Log activity", visit).Is(http.StatusUnprocessableEntity)
	if beside := refused.Texts(".field:has([name=notADuplicate]) .problem"); len(beside) != 1 || !strings.Contains(beside[0], "already registered") {
		t.Fatalf("beside the checkbox: %q", beside)
	}
	list := refused.Submit("Log activity", web.Fields{"This is not a duplicate": "yes"}).Shows("Approved time 0 min", "Pending time 3 h 2 activities")
	list.Follow("Edit").Submit("Save", web.Fields{"Kind": "Call", "Minutes": "20"}).Shows("Call", "20 min").
		Submit("Delete").Submit("Delete").At("/activities").Lacks("20 min")

	c.coordinator.Get("/activities/new").Submit("Log activity", web.Fields{"Minutes": "10", "Kind": "Own"})
	queue := c.coordinator.Get("/queue")
	wantNoOffer(t, queue.Row("Own"), "Approve", "Reject")
	queue.Row("Visit").Submit("Approve").Lacks("Visit")
	wantNoOffer(t, c.mentor.Get("/activities").Shows("Approved time 1 h 30 min").Row("Visit"), "Edit")
	c.mentor.Get("/activities?to=2020-01-01").Shows("Approved time 0 min", "Nothing matches")
	if rows := c.mentor.Get("/activities").Follow("Download as CSV").CSV(); len(rows) != 2 || !slices.Contains(rows[1], "90") {
		t.Errorf("the export is %q", rows)
	}
	for grouping, label := range map[string]string{"Month": c.Now().Format("January 2006"), "Person": "Mina", "Kind": "Visit", "Location": "North", "Organization": "League"} {
		report := c.coordinator.Get("/activities/report").Submit("Apply", web.Fields{"Group by": grouping}).Shows(label+" 1 90", "Total 1 90")
		if chart := report.Texts(".chart"); len(chart) != 1 || !strings.Contains(chart[0], label+" 1 h 30 min") {
			t.Errorf("by %s the chart has %q", grouping, chart)
		}
	}
	c.coordinator.Get("/activities/report").Submit("Apply", web.Fields{"Status": "All"}).Shows("Total 2 100")
	c.coordinator.Get("/activities/report?groupBy=COLOUR").Is(http.StatusBadRequest)
}

func TestBulkRegistrationNamesTheRowAsItIsShown(t *testing.T) {
	t.Parallel()
	c := newChapter(t)
	form := c.coordinator.Get("/activities/bulk").Form("Register all")
	form.Send().Shows("Fill in at least one row.")
	for _, row := range []string{"1", "3"} {
		form.Values.Set(row+".userId", c.mina.UserID)
	}
	form.Values.Set("1.minutes", "30")
	form.Send().Shows("Row 4: This is needed.")
	form.Values.Set("3.minutes", "30")
	form.Send().Shows("Row 4: An activity with the same").Lacks("Row 2:")
	c.mentor.Get("/activities").Shows("No activities yet")
	form.Values.Set("3.notADuplicate", "true")
	form.Send().Shows("2 activities are registered.")
	c.mentor.Get("/activities").Shows("2 in all")
}

func TestAContactIsSeenOnlyWhileAssigned(t *testing.T) {
	t.Parallel()
	c := newChapter(t)
	contact := c.coordinator.Get("/contacts").Follow("Add a contact").Submit("Add contact", web.Fields{"Name": "Ingrid"}).
		Follow("Edit").Submit("Save", web.Fields{"Phone": "555 0199"}).Shows("Not assigned to anyone")
	c.mentor.Get("/contacts").Lacks("Ingrid")
	contact = contact.Submit("Assign", web.Fields{"Member": "Mina", "What they should know": "Mornings"})
	contact.Submit("Assign", web.Fields{"Member": "Mina"}).Shows("already in that person's care")
	wantNoOffer(t, c.mentor.Get("/assignments").Follow("Ingrid").Shows("555 0199", "Mornings"), "Edit", "Delete", "End")
	c.coordinator.Get("/assignments").Submit("End").Submit("End").Shows("Ended")
	c.mentor.Get(contact.URL.Path).Is(http.StatusForbidden).Lacks("Ingrid")
	c.mentor.Get("/assignments").Shows("No longer shown").Lacks("Ingrid")
	contact.Submit("Delete").Submit("Delete").At("/contacts").Lacks("Ingrid")
}

func TestAClaimIsReviewedWithAComment(t *testing.T) {
	t.Parallel()
	c := newChapter(t)
	form := c.mentor.Get("/expenses").Follow("Submit a claim")
	form.Submit("Submit claim", web.Fields{"Amount": "0", "What it was for": "Bus"}).Shows("above zero").
		Submit("Submit claim", web.Fields{"Amount": "12,50"}).Follow("Edit").Submit("Save", web.Fields{"Amount": "1200.10"}).Shows("1,200.10")
	c.mentor.Get("/expenses/new").Submit("Submit claim", web.Fields{"Amount": "5", "What it was for": "Ferry"}).
		Follow("Ferry").Submit("Withdraw").Submit("Withdraw").At("/expenses").Lacks("Ferry")
	c.coordinator.Get("/queue").Follow("Review").Submit("Reject", web.Fields{"Comment": "No receipt"}).At("/queue").Shows("No expenses are waiting")
	wantNoOffer(t, c.mentor.Get("/expenses").Follow("Bus").Shows("Rejected", "No receipt"), "Edit", "Withdraw", "Reopen")
	c.coordinator.Get("/expenses").Follow("Bus").Submit("Reopen").Submit("Approve").Get("/expenses").Row("Bus").Shows("Approved")
	c.coordinator.Get("/bills/new").Is(http.StatusForbidden)
}

func TestBillsWhereThePolicyAllowsThem(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: `version: 1
name: office
modules: [expenses, activities]
settings: { approval: automatic }
roles:
  CLERK: { rank: ADMIN, rules: [{ allow: manage, subject: Expense }] }
`})
	clerk := web.SignIn(t, s.URL, s.Person("Kim", apptest.Seat{Role: "CLERK", OrganizationID: s.Organization("Office")}).Email)
	clerk.Get("/bills").Follow("Submit a bill").Submit("Submit bill", web.Fields{"Amount": "80", "What it was for": "Paper", "Vendor": "Mill"}).
		At("/bills").Row("Paper").Shows("Mill", "80.00")
	clerk.Get("/expenses").Lacks("Paper")
	clerk.Get("/queue").Follow("Paper").Follow("Bills").At("/bills")
}

func TestTheQueuesEndpointTakesOnlyOnesOwnEntries(t *testing.T) {
	t.Parallel()
	c := newChapter(t)
	entry := url.Values{
		"_csrf": {gjson.Get(c.mentor.Get("/offline/state").Body, "csrf").String()}, "_once": {"one"},
		"_user": {c.mina.UserID}, "_membership": {c.mina.MembershipID}, "date": {"2026-01-05"}, "minutes": {"30"},
	}
	send := func(changed url.Values) string {
		values := maps.Clone(entry)
		maps.Copy(values, changed)
		return c.mentor.Post("/offline/send", "application/x-www-form-urlencoded", values.Encode()).Body
	}
	before := c.Snapshot()
	for want, changed := range map[string]url.Values{
		"This form has expired":         {"_csrf": {"stale"}},
		"written by someone else":       {"_user": {c.cora.UserID}},
		"no longer hold the role":       {"_membership": {c.cora.MembershipID}},
		"no idempotency key":            {"_once": nil},
		"Minutes: Enter a whole number": {"minutes": {"half"}},
	} {
		if answer := send(changed); !strings.Contains(answer, want) || c.Snapshot() != before {
			t.Errorf("%v: want %q and nothing written, got %s", changed, want, answer)
		}
	}
	for range 2 {
		if answer := send(nil); gjson.Get(answer, "outcome").String() != "saved" {
			t.Fatal(answer)
		}
	}
	c.mentor.Get("/activities").Shows("1 in all")
	c.mentor.Get("/offline").Lacks("Mina", "League", entry.Get("_csrf"))
}
