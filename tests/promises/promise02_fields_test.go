package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestHidingAFieldHidesItsTwinsAndWhatIsDerivedFromIt(t *testing.T) {
	w := newWorld(t)
	ids := vars{"response": w.respond(w.southerner), "user": w.southerner.UserID}
	const query = `query($response: ID!, $user: ID!) {
		response(id: $response) { id answers score locationId location { name } }
		user(id: $user) { id name firstName email location { name } memberships { locationId location { name } } } }`
	secrets := []string{secretAnswer, "Bianca", "South", w.south, `"score":4`}
	contains(t, w.ok(w.admin, query, ids).Body, secrets[:4]...)
	result := w.auditor.Do(query, ids).Fails(t, fault.Forbidden)
	lacks(t, result.Body, secrets...)
	equal(t, "score", result.Get("response.score").Value(), nil)
	equal(t, "the row itself", result.Get("user.id").String(), w.southerner.UserID)
}

func TestAFilterOrItsCountDoesNotConfirmAHiddenField(t *testing.T) {
	w := newWorld(t)
	w.respond(w.southerner)
	for _, list := range []string{"responses", "users", "memberships"} {
		query := `query($id: ID) { it: ` + list + `(filter: {locationId: $id}) { totalCount nodes { id } } }`
		equal(t, list+" for an admin", w.ok(w.admin, query, byID(w.south)).Get("it.totalCount").Int(), 1)
		equal(t, list+", right guess and wrong", w.auditor.Do(query, byID(w.south)).Body, w.auditor.Do(query, byID(w.abroad)).Body)
	}
}

func TestASortDoesNotOrderByAHiddenField(t *testing.T) {
	w := newWorld(t)
	order := func(c *client) string {
		return w.ok(c, `{ users(orderBy: NAME) { nodes { id } } }`).Get("users.nodes.#.id").Raw
	}
	forAdmin, forAuditor := order(w.admin), order(w.auditor)
	w.ok(w.admin, updateUser, change(w.admin.UserID, vars{"firstName": "Aaron"}))
	equal(t, "the admin's order moved", order(w.admin) != forAdmin, true)
	equal(t, "the auditor's order", order(w.auditor), forAuditor)
}

func TestARefusalNamesConditionsOnlyForAReadableRow(t *testing.T) {
	w := newWorld(t)
	readable := w.forbidden(w.lead, updateSurvey, change(w.survey, vars{"title": "Mine"}))
	contains(t, readable.Problem("extensions.failedConditions").Raw, "IS_DRAFT")
	hidden := w.forbidden(w.lead, updateSurvey, change(w.publish(w.stranger), vars{"title": "Mine"}))
	lacks(t, hidden.Body, "IS_DRAFT", "Count")
}

func TestAuditDetailsLeaveOutHiddenFields(t *testing.T) {
	w := newWorld(t)
	w.respond(w.southerner)
	deleted := w.create(w.helper, createResponse, vars{"surveyId": w.survey, "answers": vars{"story": "since deleted"}})
	w.ok(w.admin, `mutation($id: ID!) { deleteResponse(id: $id) }`, byID(deleted))
	w.ok(w.helper, updateUser, change(w.helper.UserID, vars{"phone": "555 secret"}))
	w.ok(w.admin, addMember, input(vars{"email": "new@example.org", "password": otherPassword}))
	const query = `{ auditEvents(first: 200) { nodes { details } } }`
	secrets := []string{secretAnswer, "since deleted", "555 secret", "new@example.org", w.south, `"score"`}
	forAdmin := w.ok(w.admin, query).Body
	contains(t, forAdmin, secrets...)
	lacks(t, w.ok(w.auditor, query).Body, secrets...)
	lacks(t, forAdmin+w.ok(w.root, query).Body, "argon2", otherPassword)
}
