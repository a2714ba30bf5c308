// Package impact_test holds the impact preset to what it promises, through the API and the pages.
package impact_test

import (
	"os"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
)

const day = 24 * time.Hour

func TestCases(t *testing.T) { scenario.Run(t, os.DirFS("cases"), "*.yaml", newWorld) }

// newWorld has two organizations. dual is a respondent at home and the owner abroad.
// Rosa and Ravi are asked to take the survey "needs", and Ravi has.
func newWorld(t testing.TB) *scenario.World {
	w := scenario.NewWorld(t, apptest.Options{Preset: "impact"})
	home, abroad := w.Organization("Home"), w.Organization("Abroad")
	w.Values["home"], w.Values["abroad"] = home, abroad
	for name, role := range map[string]string{"olive": "OWNER", "adam": "ADMIN", "rosa": "RESPONDENT", "ravi": "RESPONDENT"} {
		w.Add(name, apptest.Seat{Role: role, OrganizationID: home})
	}
	w.Add("dual", apptest.Seat{Role: "RESPONDENT", OrganizationID: home}, apptest.Seat{Role: "OWNER", OrganizationID: abroad})
	for _, s := range []struct{ name, author, organization, status string }{
		{"needs", "olive", home, "PUBLISHED"}, {"unasked", "olive", home, "PUBLISHED"}, {"draft", "adam", home, "DRAFT"}, {"foreign", "dual", abroad, "PUBLISHED"},
	} {
		author := w.People[s.author]
		made := author.Do(`mutation($title: String!, $in: ID) { createSurvey(input: {title: $title, organizationId: $in, questions: [
			{key: "a", prompt: "Fed?", kind: SCALE, required: true}, {key: "b", prompt: "Safe?", kind: SCALE}, {key: "c", prompt: "Heard?", kind: SCALE},
			{key: "note", prompt: "More?", kind: TEXT}]}) { id publicId } }`, apptest.Vars{"title": "About " + s.name, "in": s.organization}).OK(t).Get("createSurvey")
		w.Values[s.name], w.Values[s.name+".link"], w.Values[s.name+".title"] = made.Get("id").String(), made.Get("publicId").String(), "About "+s.name
		author.Do(`mutation($id: ID!, $status: SurveyStatus) { updateSurvey(id: $id, input: {status: $status}) { id } }`,
			apptest.Vars{"id": w.Values[s.name], "status": s.status}).OK(t)
	}
	w.Take(t, "adam", scenario.Step{Do: `mutation {
		needs: assignSurvey(surveyId: <needs>, userIds: [<rosa>, <ravi>], dueOn: "2026-03-20") { id }
		draft: assignSurvey(surveyId: <draft>, userIds: [<rosa>]) { id } }`})
	w.Take(t, "ravi", scenario.Step{
		Do: `mutation { createResponse(input: {surveyId: <needs>, answers: {a: 1, b: 2, c: 2}}) { id } }`, Save: map[string]string{"ravis": "createResponse.id"},
	})
	return w
}
