package surveys_test

import (
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const surveyPage = `query($after: String, $order: NameOrder!, $first: Int = 2) {
	surveys(first: $first, after: $after, orderBy: $order) { totalCount nodes { title } pageInfo { hasNextPage endCursor } } }`

func TestPagesCoverEachOrderOnce(t *testing.T) {
	t.Parallel()
	admin := newWorld(t).People["admin"]
	// The clock stands still, so the orders by time are tried on rows of one instant.
	oldest := []string{"Night count", "beds", "Zones", "Beds", "access", "meals", "beds"}
	for _, title := range oldest[1:] {
		admin.Do(`mutation($title: String!) { createSurvey(input: {title: $title}) { id } }`, apptest.Vars{"title": title}).OK(t)
	}
	newest := slices.Clone(oldest)
	slices.Reverse(newest)
	for order, want := range map[string][]string{
		"OLDEST": oldest, "NEWEST": newest, "NAME": {"access", "beds", "Beds", "beds", "meals", "Night count", "Zones"},
	} {
		var got []string
		vars := apptest.Vars{"order": order}
		for more := true; more && len(got) <= len(want); {
			page := admin.Do(surveyPage, vars).OK(t)
			if total := page.Get("surveys.totalCount").Int(); int(total) != len(want) {
				t.Errorf("%s: want a total of %d on every page, got %d", order, len(want), total)
			}
			got = append(got, page.Strings("surveys.nodes.#.title")...)
			more, vars["after"] = page.Get("surveys.pageInfo.hasNextPage").Bool(), page.Get("surveys.pageInfo.endCursor").String()
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: want %q, got %q", order, want, got)
		}
	}
	byName := admin.Do(surveyPage, apptest.Vars{"order": "NAME"}).Get("surveys.pageInfo.endCursor").String()
	for _, bad := range []apptest.Vars{{"after": byName}, {"after": "nonsense"}, {"first": -1}} {
		admin.Do(surveyPage, apptest.Vars{"order": "NEWEST"}, bad).Fails(t, fault.Invalid)
	}
}
