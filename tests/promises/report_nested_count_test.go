package promises

import (
	"testing"
)

// ent/ent#4144: a nested totalCount counts hidden rows.
func TestANestedCountLeavesOutHiddenRows(t *testing.T) {
	w := newWorld(t)
	w.respond(w.helper)
	w.respond(w.southerner)
	const query = `{ surveys { nodes { responses(first: 0) { totalCount } organization { memberships { totalCount } locations { totalCount } } } } }`
	for c, want := range map[*client]string{w.helper: "[1,1,1]", w.admin: "[2,5,2]"} {
		counts := w.ok(c, query).Get("surveys.nodes.0.[responses.totalCount,organization.memberships.totalCount,organization.locations.totalCount]")
		equal(t, c.Email, counts.Raw, want)
	}
}
