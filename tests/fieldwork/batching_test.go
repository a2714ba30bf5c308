package fieldwork_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestStatementsDoNotGrowWithThePage(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	admin, organization := w.People["admin"], w.Values["count"]
	for i := range 50 {
		name := fmt.Sprint("Number ", i)
		survey := admin.Do(`mutation($title: String!) { createSurvey(input: {title: $title, questions: [{key: "note", prompt: "Notes", kind: TEXT}]}) { id } }`, apptest.Vars{"title": name})
		id := apptest.Vars{"id": survey.OK(t).Get("createSurvey.id").String()}
		admin.Do(`mutation($id: ID!) { updateSurvey(id: $id, input: {status: PUBLISHED}) { id } }`, id).OK(t)
		w.Person(name, apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization, LocationID: w.Location(organization, name)}).
			Do(`mutation($id: ID!) { createResponse(input: {surveyId: $id, answers: {}}) { id } }`, id).OK(t)
	}
	statements := func(size int) int {
		var page apptest.Result
		ran := w.Statements(func() {
			page = admin.Do(`query($size: Int) { responses(first: $size) { totalCount nodes {
				can(action: "update") createdBy { name email role } location { name } survey { title } } } }`, apptest.Vars{"size": size}).OK(t)
		})
		for _, edge := range []string{"createdBy.email", "location.name", "survey.title"} {
			if distinct := slices.Compact(page.Strings("responses.nodes.#." + edge)); len(distinct) != size {
				t.Fatalf("want %d values of %s, got %q", size, edge, distinct)
			}
		}
		return len(ran)
	}
	few, many := statements(5), statements(50)
	t.Logf("5 responses took %d statements, and 50 took %d", few, many)
	if few == 0 || few != many {
		t.Fail()
	}
}
