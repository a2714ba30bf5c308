package promises

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func (w *world) events(filter vars) apptest.Result {
	w.t.Helper()
	return w.ok(w.root, `query($filter: AuditFilter) { it: auditEvents(filter: $filter) { totalCount nodes { action actorId details } } }`, vars{"filter": filter})
}

func TestEveryKindOfChangeIsAudited(t *testing.T) {
	w := newWorld(t)
	id := w.create(w.admin, createLocation, vars{"name": "East"})
	w.ok(w.admin, `mutation($id: ID!) { updateLocation(id: $id, input: {name: "West"}) { id } deleteLocation(id: $id) }`, byID(id))
	events := w.events(vars{"subjectId": id, "actorId": w.admin.UserID, "allowed": true})
	sameSet(t, "actions", events.Strings("it.nodes.#.action"), "create", "update", "delete")
	equal(t, "the difference", events.Get(`it.nodes.#(action=="update").details.name`).Raw, `{"from":"East","to":"West"}`)

	// What passes through the door is audited too.
	added := w.ok(w.admin, addMember, input(vars{"email": "new@example.org"})).Get("it.userId").String()
	sameSet(t, "a new account", w.events(vars{"subjectId": added}).Strings("it.nodes.#.actorId"), w.admin.UserID)
}

func TestAnEventSharesTheTransactionOfItsChange(t *testing.T) {
	w := newWorld(t)
	abandoned := errors.New("abandoned")
	var id string
	err := w.as(w.admin, func(ctx context.Context, db *ent.Client) error {
		id = db.Location.Create().SetName("East").SaveX(ctx).ID
		equal(t, "events before the commit", db.AuditEvent.Query().Where(auditevent.SubjectID(id)).CountX(ctx), 1)
		return abandoned
	})
	equal(t, "the outcome", err, abandoned)
	equal(t, "events after the rollback", w.events(vars{"subjectId": id}).Get("it.totalCount").Int(), 0)
}

func TestRefusalsAreAudited(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.lead, updateSurvey, change(w.survey, vars{"title": "By the policy"}))
	w.forbidden(w.lead, removeMembership, byID(w.helper.MembershipID))
	w.lead.Do(`query($id: ID!) { user(id: $id) { emailVerified } }`, byID(w.helper.UserID)).Fails(t, fault.Forbidden)
	sameSet(t, "refusals", w.events(vars{"actorId": w.lead.UserID, "allowed": false}).Strings("it.nodes.#.action"), "update", "delete", "read")
}

func TestSignInsAreAudited(t *testing.T) {
	w := newWorld(t)
	w.SignIn(w.helper.Email)
	w.refused(fault.Unauthenticated, w.Anonymous(), signIn, vars{"email": w.helper.Email, "password": otherPassword})
	for _, allowed := range []bool{true, false} {
		events := w.events(vars{"action": "signIn", "targetUserId": w.helper.UserID, "allowed": allowed})
		equal(t, fmt.Sprint("sign-ins with allowed ", allowed), events.Get("it.totalCount").Int(), 1)
	}
}

func TestTheDatabaseKeepsTheLogAppendOnly(t *testing.T) {
	w := newWorld(t)
	before := w.events(vars{}).Body
	for _, statement := range []string{"UPDATE audit_events SET action = 'nothing'", "DELETE FROM audit_events"} {
		if _, err := w.DB.Pool().ExecContext(t.Context(), statement); err == nil {
			t.Errorf("the database ran %s", statement)
		}
	}
	equal(t, "the log", w.events(vars{}).Body, before)

	ofAway := func() int64 { return w.events(vars{"subjectId": w.abroad}).Get("it.totalCount").Int() }
	w.ok(w.root, `mutation($id: ID!) { deleteOrganization(id: $id, confirmName: "Away") }`, byID(w.away))
	equal(t, "events outlive their organization", ofAway() > 0, true)
}
