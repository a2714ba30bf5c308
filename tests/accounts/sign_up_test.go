package accounts_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/seed"
)

func TestSignUpWaitsForApproval(t *testing.T) {
	w := start(t)
	w.signUp(" Nia@Example.org ", seed.Password).OK(t)
	w.signIn("nia@example.org", "wrong password").Fails(t, fault.Unauthenticated)
	w.signIn("nia@example.org", seed.Password).Fails(t, fault.NotApproved)
	id := w.pending()[0]
	w.decide(id, "APPROVED")
	signedIn := w.signIn("NIA@example.org ", seed.Password).OK(t)
	equal(t, "role", signedIn.Get("s.viewer.context.role").String(), "VOLUNTEER")

	w.decide(id, "REJECTED")
	equal(t, "status", w.holder(signedIn).Do(whoAmI).Fails(t, fault.NotApproved).Status, 403)
	w.refresh(signedIn).Fails(t, fault.NotApproved)
	w.signIn("nia@example.org", seed.Password).Fails(t, fault.NotApproved)
}

func TestAnswersRevealNoAccount(t *testing.T) {
	w := start(t)
	equal(t, "sign-in", w.signIn(w.admin.Email, "wrong password").Body, w.signIn("nobody@example.org", "wrong password").Body)
	equal(t, "reset", w.requestReset(w.admin.Email).Body, w.requestReset("nobody@example.org").Body)
	equal(t, "mail to nobody", len(w.Mail("nobody@example.org")), 0)
	equal(t, "sign-up", w.signUp(w.admin.Email, newPassword).Body, w.signUp("new@example.org", newPassword).Body)
	equal(t, "new memberships", len(w.pending()), 1)
	w.signIn(w.admin.Email, newPassword).Fails(t, fault.Unauthenticated)
	w.open(w.admin)
}

func TestBadSignUpWritesNothing(t *testing.T) {
	w := start(t)
	before := w.Snapshot()
	for _, c := range []struct{ email, password, field string }{
		{"not an address", seed.Password, "email"},
		{"nia@example.org\r\nBcc: x@example.org", seed.Password, "email"},
		{"nia@example.org", "short", "password"},
		{"nia@example.org", strings.Repeat("x", 257), "password"},
	} {
		equal(t, "field", w.signUp(c.email, c.password).Fails(t, fault.Invalid).Problem("extensions.field").String(), c.field)
	}
	equal(t, "rows", w.Snapshot(), before)
}

func TestMailLeavesOnlyWithItsTransaction(t *testing.T) {
	w := start(t)
	failure := errors.New("a later step failed")
	for to, outcome := range map[string]error{"kept@example.org": nil, "lost@example.org": failure} {
		err := store.Write(w.Context(t.Context()), func(ctx context.Context) error {
			apptest.Must(t, mail.Queue(ctx, to, "Subject", "Body"))
			return outcome
		})
		equal(t, "error", err, outcome)
	}
	equal(t, "rolled back", len(w.Mail("lost@example.org")), 0)
	equal(t, "committed, and sent once", len(w.Mail("kept@example.org")), 1)

	w.member("MANAGER").Do(`mutation { addMember(input: {email: "boss@example.org", role: ADMIN}) { id } }`).Fails(t, fault.Forbidden)
	equal(t, "refused", len(w.Mail("boss@example.org")), 0)
}

func TestNotificationsAreOnesOwn(t *testing.T) {
	w := start(t)
	nia := w.Person("Nia", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.organization, Status: "PENDING"})
	w.decide(nia.MembershipID, "APPROVED")
	const unread = "{ notifications(unread: true) { totalCount nodes { id text } } }"
	const mark = "mutation($ids: [ID!]) { markNotificationsRead(ids: $ids) }"
	got := nia.Do(unread).OK(t)
	equal(t, "text", got.Get("notifications.nodes.#.text").Raw, `["You were approved as Volunteer in Harbor."]`)

	root := w.Person("Root", apptest.Seat{Role: "SUPER_ADMIN"})
	for _, other := range []*apptest.Client{w.admin, root} {
		equal(t, "another's list", other.Do(unread).OK(t).Get("notifications.totalCount").Int(), 0)
		other.Do(mark, vars{"ids": got.Strings("notifications.nodes.#.id")}).Fails(t, fault.Forbidden)
		equal(t, "marked by another", other.Do(mark).OK(t).Get("markNotificationsRead").Int(), 0)
	}
	equal(t, "marked", nia.Do(mark).OK(t).Get("markNotificationsRead").Int(), 1)
	equal(t, "left", nia.Do(unread).OK(t).Get("notifications.totalCount").Int(), 0)
}
