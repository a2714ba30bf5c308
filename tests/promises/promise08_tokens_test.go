package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

func TestAChangeBindsTheNextRequestOnEveryReplica(t *testing.T) {
	t.Parallel()
	database := storetest.Target(t)
	w := worldOn(t, database)
	replica := apptest.Start(t, apptest.Options{Source: generousPolicy, Database: database})
	const query = `{ it: memberships(filter: {role: ADMIN}) { totalCount } surveys { totalCount } }`
	for _, c := range []struct {
		want fault.Code
		act  func(lead *client)
	}{
		{fault.Forbidden, func(lead *client) { w.ok(w.admin, updateMembership, change(lead.MembershipID, vars{"role": "HELPER"})) }},
		{fault.NotApproved, func(lead *client) {
			w.ok(w.admin, updateMembership, change(lead.MembershipID, vars{"approvalStatus": "REJECTED"}))
		}},
		{fault.NotApproved, func(lead *client) { w.ok(w.admin, removeMembership, byID(lead.MembershipID)) }},
		{fault.Unauthenticated, func(lead *client) { w.ok(w.root, deleteUser, byID(lead.UserID)) }},
		{fault.Unauthenticated, func(lead *client) {
			w.ok(lead, `mutation($old: String!, $new: String!) { changePassword(current: $old, new: $new) }`, vars{"old": seed.Password, "new": otherPassword})
		}},
	} {
		lead := w.Person("Lee", w.seat("LEAD"))
		issued := w.SignIn(lead.Email).Token
		holders := []*client{w.WithToken(issued), replica.WithToken(issued)}
		for _, holder := range holders {
			w.ok(holder, query)
		}
		c.act(lead)
		for _, holder := range holders {
			w.refused(c.want, holder, query)
		}
	}

	holder := replica.WithToken(w.helper.AccessToken())
	const one = `query($id: ID!) { it: response(id: $id) { id } }`
	response := byID(w.respond(w.southerner))
	w.forbidden(holder, one, response)
	grant := w.create(w.admin, addGrant, vars{"membershipId": w.helper.MembershipID, "action": "read", "subject": "SurveyResponse"})
	w.ok(holder, one, response)
	w.ok(w.admin, removeGrant, byID(grant))
	w.forbidden(holder, one, response)
}

func TestATokenCannotClaimAnotherMembershipOrOrganization(t *testing.T) {
	w := newWorld(t)
	const query = `query($id: ID!) { it: user(id: $id) { id } }`
	w.refused(fault.ContextRequired, w.helper.In(w.admin.MembershipID, w.home), query, byID(w.lead.UserID))
	w.forbidden(w.admin.In(w.admin.MembershipID, w.away), query, byID(w.stranger.UserID))
}

func TestAChangeBindsTheRestOfItsOwnOperation(t *testing.T) {
	w := newWorld(t)
	w.admin.Do(`mutation { signOut createLocation(input: {name: "Late"}) { id } }`).Fails(t, fault.Unauthenticated)
	lacks(t, w.ok(w.root, `{ locations { nodes { name } } }`).Body, "Late")
}
