package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const unproved = "unproved@example.org"

// register signs up at home under an address, and signs in without proving it.
func (w *world) register() *client {
	w.t.Helper()
	w.ok(w.Anonymous(), signUp, input(vars{"email": unproved, "password": seed.Password, "organizationId": w.home}))
	return w.SignIn(unproved)
}

func (w *world) organizationsOf(c *client) []string {
	w.t.Helper()
	return w.ok(c, viewer).Strings("viewer.memberships.#.organizationId")
}

func TestAnUnprovedAddressReachesOnlyItsFirstOrganization(t *testing.T) {
	w := newWorld(t)
	holder := w.register()
	w.create(w.admin, addMember, vars{"email": unproved, "role": "LEAD"})
	attached := w.create(w.stranger, addMember, vars{"email": unproved, "role": "LEAD"})
	grant := w.create(w.stranger, addGrant, vars{"membershipId": attached, "action": "read", "subject": "Survey"})

	sameSet(t, "before the proof", w.organizationsOf(holder), w.home, w.home)
	w.forbidden(holder, `mutation($id: ID!) { it: switchContext(membershipId: $id) { accessToken } }`, byID(attached))
	for _, id := range []string{attached, grant, w.away, w.abroad} {
		w.forbidden(holder, `query($id: ID!) { it: node(id: $id) { id } }`, byID(id))
	}
	lacks(t, w.ok(holder, `{ notifications { nodes { text } } }`).Body, "Away")

	w.ok(holder, verifyEmail, vars{"token": w.MailedToken(unproved)})
	sameSet(t, "after the proof", w.organizationsOf(holder), w.home, w.home, w.away)
}

func TestAMembershipMovedOutOfTheFirstOrganizationWaitsForTheProof(t *testing.T) {
	for name, move := range map[string]func(*world) vars{
		"to another organization": func(w *world) vars { return vars{"organizationId": w.away} },
		"to the platform":         func(*world) vars { return vars{"role": "ROOT"} },
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			holder := w.register()
			w.ok(w.root, updateMembership, change(holder.MembershipID, move(w)))
			const query = `query($id: ID!) { it: organization(id: $id) { name } }`
			w.refused(fault.NotApproved, holder, query, byID(w.away))
			w.ok(holder, verifyEmail, vars{"token": w.MailedToken(unproved)})
			w.ok(holder, query, byID(w.away))
		})
	}
}

func TestProvingAnotherAddressDoesNotOpenWhatWasAttachedToTheFirst(t *testing.T) {
	w := newWorld(t)
	holder := w.register()
	w.create(w.stranger, addMember, vars{"email": unproved, "role": "ADMIN"})
	w.ok(holder, updateUser, change(holder.UserID, vars{"email": "own@example.org"}))
	w.ok(holder, verifyEmail, vars{"token": w.MailedToken("own@example.org")})
	sameSet(t, "organizations", w.organizationsOf(holder), w.home)
}

func TestAProofWithNeitherPasswordNorSessionEndsBoth(t *testing.T) {
	for name, c := range map[string]struct{ attach, prove string }{
		"reset": {addMember, resetPassword}, "invitation": {invite, acceptInvitation},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			squatter := w.register()
			w.refused(fault.Unauthenticated, w.Anonymous(), verifyEmail, vars{"token": w.MailedToken(unproved)})
			w.ok(squatter, updateUser, change(squatter.UserID, vars{"email": "squatter@example.org"}))
			wayBack := w.MailedToken("squatter@example.org")

			w.create(w.stranger, c.attach, vars{"email": unproved})
			w.ok(w.Anonymous(), c.prove, vars{"token": w.MailedToken(unproved), "password": otherPassword})

			w.refused(fault.Unauthenticated, squatter, viewer)
			w.refused(fault.Unauthenticated, w.Anonymous(), signIn, vars{"email": unproved, "password": seed.Password})
			w.refused(fault.Invalid, w.Anonymous(), verifyEmail, vars{"token": wayBack, "password": otherPassword})
			session := w.ok(w.Anonymous(), signIn, vars{"email": unproved, "password": otherPassword})
			sameSet(t, "the owner's organizations", w.organizationsOf(w.WithToken(session.Get("it.accessToken").String())), w.home, w.away)
		})
	}
}
