package office

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// readsDuring returns the reads that work adds to the log, each as "actor subject organization what".
func (w *world) readsDuring(work func()) string {
	logged := func() (lines []string) {
		apptest.Must(w.t, w.Reads.Flush(w.Context(w.t.Context())))
		w.Arrange(func(ctx context.Context, db *ent.Client) {
			for _, e := range db.AuditEvent.Query().Where(auditevent.Action("read"), auditevent.Allowed(true)).AllX(ctx) {
				lines = append(lines, fmt.Sprint(e.ID, "|", *e.ActorID, " ", e.Subject, " ", rows.Value(e.OrganizationID), " ", rows.Value(e.SubjectID), e.Facts["rows"], e.Facts["report"]))
			}
		})
		return lines
	}
	before := logged()
	work()
	names := strings.NewReplacer(w.admin.UserID, "admin", w.sponsor.UserID, "sponsor", w.home, "home", w.away, "away")
	var added []string
	for _, line := range logged() {
		if _, event, _ := strings.Cut(line, "|"); !slices.Contains(before, line) {
			added = append(added, names.Replace(event))
		}
	}
	slices.Sort(added)
	return strings.Join(added, "; ")
}

func TestReadsAreAuditedInTheRowsOrganization(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	ada, eve := w.donor(w.home, "Ada", "ada@example.com", true), w.donor(w.away, "Eve", "eve@example.com", true)
	w.donor(w.home, "Bo", "bo@example.com", true)
	w.gift(ada, "2026-01-01", 1000, nil)
	for _, c := range []struct {
		who         *apptest.Client
		query, want string
	}{
		{w.admin, `{ donors { nodes { name } } }`, "admin Donor home 2"},
		{w.admin, `{ donors(first: 1) { nodes { name } } }`, "admin Donor home " + ada},
		{w.admin, `{ node(id: "` + ada + `") { id } }`, "admin Donor home " + ada},
		{w.sponsor, `{ donors { nodes { name } } }`, "sponsor Donor away " + eve + "; sponsor Donor home 2"},
		{w.sponsor, `{ dashboard(organizationId: "` + w.home + `") { hidden } }`, "sponsor Donation home totals; sponsor Donor home " + ada},
		{w.admin, `{ donor(id: "` + eve + `") { name } }`, ""},
		{w.admin, `{ donors(first: 0) { totalCount } campaigns { totalCount } viewer { user { email } } user(id: "` + w.admin.UserID + `") { email } }`, ""},
	} {
		equal(t, c.query, w.readsDuring(func() { c.who.Do(c.query) }), c.want)
	}
	w.admin.Do(`mutation { openBooks }`).OK(t)
	w.admin.Do(`mutation($id: ID!) { recordDonation(input: {donorId: $id, date: "2026-01-02", amount: "5.00"}) { id } }`, vars{"id": ada}).OK(t)
	equal(t, "a report", w.readsDuring(func() {
		w.sponsor.Do(`query($in: ID) { balanceSheet(asOf: "2026-03-01", organizationId: $in) { assets } }`, vars{"in": w.home}).OK(t)
	}), "sponsor JournalLine home totals")
	w.contact("STAFF", "Di", "di@example.com")
	w.contact("STAFF", "Ed", "ed@example.com")
	list := web.SignIn(t, w.URL, w.admin.Email).Get("/staff")
	export := list.Document.Find(`a[href*="export="]`).AttrOr("href", "")
	equal(t, "an export", w.readsDuring(func() { list.Get(export).CSV() }), "admin Contact home 2")
}

func TestTheLogKeepsReadsApart(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	w.donor(w.home, "Ada", "ada@example.com", true)
	w.readsDuring(func() { w.admin.Do(`{ donors { nodes { name } } distributions { totalCount } }`) })
	for reads, want := range map[any]string{true: "[true]", false: "[false]"} {
		got := w.admin.Do(`query($reads: Boolean) { auditEvents(filter: {action: "read", reads: $reads}) { nodes { allowed } } }`, vars{"reads": reads}).OK(t)
		equal(t, fmt.Sprint("reads: ", reads), got.Get("auditEvents.nodes.#.allowed").String(), want)
	}
	log := web.SignIn(t, w.URL, w.admin.Email).Get("/audit").Shows("Signed in", "Refused: read").Lacks("Read donor")
	log.Get("/audit?reads=true").Shows("Read donor").Lacks("Signed in", "Refused: read")
	log.Get("/audit?reads=").Shows("Read donor", "Signed in")
}

func TestAReadWritesNothingItselfAndShutdownFlushes(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	w.donor(w.home, "Ada", "ada@example.com", true)
	second := apptest.Start(t, apptest.Options{Preset: "sponsorship", Database: w.Database.Target})
	got := w.readsDuring(func() {
		for _, statement := range second.Statements(func() { w.admin.At(second.URL).Do(`{ donors { nodes { name } } }`).OK(t) }) {
			if strings.Contains(statement.SQL, "INSERT") {
				t.Errorf("the read ran %s", statement.SQL)
			}
		}
		apptest.Must(t, second.Close())
	})
	if !strings.HasPrefix(got, "admin Donor home ") {
		t.Errorf("after shutdown the log has %q", got)
	}
}
