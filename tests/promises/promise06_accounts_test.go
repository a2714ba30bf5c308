package promises

import (
	"testing"

	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestChangingAnAccountTakesCoveringEveryMembership(t *testing.T) {
	w := newWorld(t)
	helper := w.seat("HELPER")
	for _, c := range []struct {
		other   apptest.Seat
		refused *client
	}{
		{w.seat("LEAD"), w.auditor},
		{apptest.Seat{Role: "HELPER", OrganizationID: w.away}, w.admin},
		{apptest.Seat{Role: "HELPER", OrganizationID: w.away, Status: membership.ApprovalStatusPENDING}, w.admin},
		{apptest.Seat{Role: "ROOT"}, w.admin},
		{apptest.Seat{Role: "DONOR"}, w.admin},
	} {
		person := w.Person("Both", helper, c.other)
		for field, value := range map[string]string{"email": "taken.over@example.org", "firstName": "Changed", "phone": "1"} {
			w.forbidden(c.refused, updateUser, change(person.UserID, vars{field: value}))
		}
		w.ok(w.root, updateUser, change(person.UserID, vars{"firstName": "Changed"}))
	}
	w.ok(w.admin, updateUser, change(w.helper.UserID, vars{"firstName": "Changed"}))
}

func TestAddingAnExistingAccountLeavesItsPasswordAndName(t *testing.T) {
	w := newWorld(t)
	w.ok(w.stranger, addMember, input(vars{"email": w.helper.Email, "password": otherPassword, "firstName": "Changed"}))
	w.refused(fault.Unauthenticated, w.Anonymous(), signIn, vars{"email": w.helper.Email, "password": otherPassword})
	equal(t, "name", w.ok(w.SignIn(w.helper.Email), viewer).Get("viewer.user.firstName").String(), "Hugo")
}

func TestANewEmailTakesEffectOnceItIsProved(t *testing.T) {
	w := newWorld(t)
	const next = "next@example.org"
	email := func() string { return w.ok(w.helper, viewer).Get("viewer.user.email").String() }
	w.ok(w.admin, updateUser, change(w.helper.UserID, vars{"email": next}))
	equal(t, "before the proof", email(), w.helper.Email)

	// The new mailbox alone does not win the account.
	link := vars{"token": w.MailedToken(next)}
	w.refused(fault.Unauthenticated, w.admin, verifyEmail, link)
	w.refused(fault.Invalid, w.Anonymous(), resetPassword, link, vars{"password": otherPassword})

	w.ok(w.helper, verifyEmail, link)
	equal(t, "after the proof", email(), next)
}
