package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// ent/ent#2957: a predicate on an edge skips the privacy rule of the rows at its end.
func TestAFilterThroughAnEdgeDoesNotReadHiddenRows(t *testing.T) {
	w := newWorld(t)
	const search = `query($name: String) { it: memberships(filter: {search: $name}) { nodes { id } } }`
	sameSet(t, "a readable person", w.ok(w.lead, search, vars{"name": "Hugo"}).Strings("it.nodes.#.id"), w.helper.MembershipID)
	sameSet(t, "a hidden person", w.ok(w.lead, search, vars{"name": "Bianca"}).Strings("it.nodes.#.id"))

	w.Person("Both", w.seat("HELPER"), apptest.Seat{Role: "ADMIN", OrganizationID: w.away})
	sameSet(t, "a role held elsewhere", w.ok(w.admin, `{ users(filter: {role: ADMIN}) { nodes { id } } }`).Strings("users.nodes.#.id"), w.admin.UserID)
}
