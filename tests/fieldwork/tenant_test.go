package fieldwork_test

import (
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestForeignAndUnknownIDsGetTheSameAnswer(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for name, operations := range map[string][]string{
		"rival": {
			`{ organization(id: <id>) { name } }`,
			`{ surveys(filter: {organizationId: <id>}) { totalCount } }`,
			`mutation { createLocation(input: {name: "Depot", organizationId: <id>}) { id } }`,
			`mutation { createSurvey(input: {title: "Count", organizationId: <id>}) { id } }`,
			`mutation { addMember(input: {email: "new@example.org", organizationId: <id>}) { id } }`,
		},
		"harbor": {
			`{ location(id: <id>) { name } }`,
			`mutation { updateLocation(id: <id>, input: {name: "Depot"}) { id } }`,
			`mutation { deleteLocation(id: <id>) }`,
			`mutation { createReferralSeed(input: {locationId: <id>}) { id } }`,
			`mutation { updateMembership(id: <colleague.membership>, input: {locationId: <id>}) { id } }`,
			`mutation { createResponse(input: {surveyId: <count.survey>, answers: {}, locationId: <id>}) { id } }`,
		},
		"outsider": {
			`{ user(id: <id>) { name } }`,
			`mutation { updateUser(id: <id>, input: {firstName: "Ana"}) { id } }`,
			`mutation { addMember(input: {userId: <id>}) { id } }`,
		},
		"outsider.membership": {
			`{ membership(id: <id>) { role } }`,
			`mutation { updateMembership(id: <id>, input: {approvalStatus: REJECTED}) { id } }`,
			`mutation { addGrant(input: {membershipId: <id>, action: "read", subject: "Location"}) { id } }`,
		},
		"rival.survey": {
			`{ survey(id: <id>) { title } }`,
			`mutation { updateSurvey(id: <id>, input: {status: CLOSED}) { id } }`,
			`mutation { createSurvey(input: {title: "Copy", templateId: <id>}) { id } }`,
			`mutation { createResponse(input: {surveyId: <id>, answers: {unknown: 1}}) { id } }`,
		},
		"outsider.today": {`{ response(id: <id>) { answers } }`, `mutation { updateResponse(id: <id>, input: {answers: {unknown: 1}}) { id } }`},
		"harbor.seed":    {`mutation { updateReferralSeed(id: <id>, note: "Library") { id } }`, `mutation { deleteReferralSeed(id: <id>) }`},
	} {
		foreign := w.Values[name]
		unknown := foreign[:len(foreign)-8] + "00000000"
		for _, operation := range append(operations, `{ node(id: <id>) { id } }`) {
			for _, who := range []string{"volunteer", "manager", "admin"} {
				t.Run(name+"/"+who, func(t *testing.T) {
					answer := func(id string) string {
						w.Values["id"] = id
						result := w.Take(t, who, scenario.Step{Do: operation, Fails: fault.Forbidden})
						return strings.ReplaceAll(result.Body, result.Header.Get("X-Request-Id"), "")
					}
					if a, b := answer(foreign), answer(unknown); a != b {
						t.Errorf("the foreign id got %s, the unknown one %s", a, b)
					}
				})
			}
		}
	}
}
