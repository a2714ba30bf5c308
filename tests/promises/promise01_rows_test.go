package promises

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestListsCountsEdgesAndNodeAgreeWithTheSingleRow(t *testing.T) {
	w := newWorld(t)
	northern, southern := w.respond(w.helper), w.respond(w.southerner)
	for c, want := range map[*client][]string{
		w.helper: {northern}, w.southerner: {southern}, w.lead: {northern},
		w.admin: {northern, southern}, w.root: {northern, southern}, w.stranger: {},
	} {
		lists := w.ok(c, `{ responses { totalCount nodes { id } } surveys { nodes { responses { nodes { id } } } } }`)
		sameSet(t, c.Email+" list", lists.Strings("responses.nodes.#.id"), want...)
		sameSet(t, c.Email+" edge", lists.Strings("surveys.nodes.0.responses.nodes.#.id"), want...)
		equal(t, c.Email+" count", int(lists.Get("responses.totalCount").Int()), len(want))
		for _, id := range []string{northern, southern} {
			one := c.Do(`query($id: ID!) { response(id: $id) { id } node(id: $id) { id } }`, byID(id))
			equal(t, c.Email+" response", one.Get("response.id").Exists(), slices.Contains(want, id))
			equal(t, c.Email+" node", one.Get("node.id").Exists(), slices.Contains(want, id))
		}
	}
}

func TestSearchAndSingleEdgesStopAtHiddenRows(t *testing.T) {
	w := newWorld(t)
	const query = `query($id: ID!) { users(filter: {search: "Bianca"}) { totalCount } membership(id: $id) { user { id } } }`
	for c, sees := range map[*client]bool{w.admin: true, w.lead: false} {
		result := w.ok(c, query, byID(w.southerner.MembershipID))
		equal(t, c.Email+" search", result.Get("users.totalCount").Int() == 1, sees)
		equal(t, c.Email+" edge", result.Get("membership.user.id").Exists(), sees)
	}
}

func TestRowsAreFilteredInSQL(t *testing.T) {
	w := newWorld(t)
	own := w.respond(w.helper)
	for range 3 {
		w.Advance(time.Second)
		w.respond(w.southerner)
	}
	var page apptest.Result
	statements := w.Statements(func() { page = w.ok(w.helper, `{ responses(first: 1) { nodes { id } pageInfo { hasNextPage } } }`) })
	sameSet(t, "a page behind three hidden rows", page.Strings("responses.nodes.#.id"), own)
	equal(t, "hasNextPage", page.Get("responses.pageInfo.hasNextPage").Bool(), false)
	reads := slices.DeleteFunc(statements, func(s apptest.Statement) bool { return !strings.Contains(s.SQL, "survey_responses") })
	if len(reads) != 1 || !slices.Contains(reads[0].Args, any(w.helper.UserID)) {
		t.Errorf("want one statement that names the viewer, got %v", reads)
	}
}
