package accounts_test

import (
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

func TestProofOpensWhatOthersAttached(t *testing.T) {
	w := start(t)
	w.signUp("nia@example.org", seed.Password).OK(t)
	link := w.MailedToken("nia@example.org")
	w.decide(w.pending()[0], "APPROVED")
	w.Person("Ruth", apptest.Seat{Role: "ADMIN", OrganizationID: w.Organization("Valley")}).
		Do(`mutation { addMember(input: {email: "nia@example.org"}) { id } }`).OK(t)
	nia := w.SignIn("nia@example.org")
	equal(t, "memberships before", len(nia.MembershipIDs), 1)

	verify(w.Anonymous(), link, nil).Fails(t, fault.Unauthenticated)
	verify(w.admin, link, "wrong password").Fails(t, fault.Unauthenticated)
	verify(w.Anonymous(), link, seed.Password).OK(t)
	verify(nia, link, nil).Fails(t, fault.Invalid)
	equal(t, "verified", nia.Do(whoAmI).OK(t).Get("viewer.user.emailVerified").Bool(), true)
	equal(t, "memberships after", len(w.SignIn("nia@example.org").MembershipIDs), 2)
}

func TestEmailChangeWaitsForProof(t *testing.T) {
	w := start(t)
	nia := w.member("VOLUNTEER")
	change := func(email string) apptest.Result {
		return nia.Do("mutation($id: ID!, $e: String) { updateUser(id: $id, input: {email: $e}) { email } }", vars{"id": nia.UserID, "e": email}).OK(t)
	}
	taken := change(w.admin.Email)
	verify(nia, w.MailedToken(w.admin.Email), nil).Fails(t, fault.Conflict)
	equal(t, "a free address's answer", change("typo@example.org").Body, taken.Body)
	stray := w.MailedToken("typo@example.org")
	w.reset(stray, newPassword).Fails(t, fault.Invalid)

	equal(t, "email before", change("New@example.org").Get("updateUser.email").String(), nia.Email)
	verify(nia, stray, nil).Fails(t, fault.Invalid)
	w.signIn("new@example.org", seed.Password).Fails(t, fault.Unauthenticated)
	verify(nia, w.MailedToken("new@example.org"), nil).OK(t)
	w.signIn("new@example.org", seed.Password).OK(t)
	w.signIn(nia.Email, seed.Password).Fails(t, fault.Unauthenticated)
	equal(t, "warnings to the old address", len(w.Mail(nia.Email)), 1)
}

func (w *world) invite(email string) (id, token string) {
	invited := w.admin.Do("mutation($e: String!) { invite(input: {email: $e, role: MANAGER}) { id } }", vars{"e": email}).OK(w.t)
	return invited.Get("invite.id").String(), w.MailedToken(email)
}

func (w *world) accept(token string, password any) apptest.Result {
	return w.Anonymous().Do(`mutation($t: String!, $p: String) { acceptInvitation(token: $t, password: $p, firstName: "Invited") }`, vars{"t": token, "p": password})
}

func TestInvitationLastsSevenDaysAndWorksOnce(t *testing.T) {
	w := start(t)
	_, replaced := w.invite("nia@example.org")
	_, inTime := w.invite("nia@example.org")
	_, late := w.invite("late@example.org")
	id, cancelled := w.invite("cancelled@example.org")
	w.admin.Do("mutation($id: ID!) { cancelInvitation(id: $id) }", vars{"id": id}).OK(t)

	w.Advance(7*24*time.Hour - time.Second)
	w.accept(replaced, newPassword).Fails(t, fault.Invalid)
	w.accept(cancelled, newPassword).Fails(t, fault.Invalid)
	w.accept(inTime, nil).Fails(t, fault.Invalid)
	w.accept(inTime, newPassword).OK(t)
	w.accept(inTime, newPassword).Fails(t, fault.Invalid)
	w.Advance(time.Second)
	w.accept(late, newPassword).Fails(t, fault.Invalid)

	equal(t, "memberships made", len(w.pending()), 1)
	w.decide(w.pending()[0], "APPROVED")
	equal(t, "role", w.signIn("nia@example.org", newPassword).OK(t).Get("s.viewer.context.role").String(), "MANAGER")
}

func TestInvitationLeavesAnAccountAsItIs(t *testing.T) {
	w := start(t)
	ruth := w.Person("Ruth", apptest.Seat{Role: "ADMIN", OrganizationID: w.Organization("Valley")})
	_, token := w.invite(ruth.Email)
	w.accept(token, newPassword).OK(t)
	equal(t, "name", ruth.Do(whoAmI).OK(t).Get("viewer.user.firstName").String(), "Ruth")
	equal(t, "memberships", len(w.SignIn(ruth.Email).MembershipIDs), 2)
}
