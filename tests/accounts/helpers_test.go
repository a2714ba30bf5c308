// Package accounts_test follows people through sign-up, sessions, passwords and mail, over HTTP.
package accounts_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

type vars = apptest.Vars

const (
	session     = "{ accessToken refreshToken viewer { lastMembershipId context { role organization { id } } } }"
	whoAmI      = "{ viewer { user { id email emailVerified firstName } } }"
	newPassword = "another password"
)

type world struct {
	*apptest.Server
	t                  *testing.T
	organization, site string
	admin              *apptest.Client
}

func start(t *testing.T) *world {
	t.Parallel()
	w := &world{Server: apptest.Start(t, apptest.Options{}), t: t}
	w.organization = w.Organization("Harbor")
	w.site = w.Location(w.organization, "Library")
	w.admin = w.member("ADMIN")
	return w
}

func (w *world) member(role string) *apptest.Client {
	return w.Person(role, apptest.Seat{Role: role, OrganizationID: w.organization, LocationID: w.site})
}

func (w *world) signUp(email, password string) apptest.Result {
	return w.Anonymous().Do("mutation($input: SignUpInput!) { signUp(input: $input) }",
		vars{"input": vars{"email": email, "password": password, "firstName": "Nia", "locationId": w.site}})
}

func (w *world) signIn(email, password string) apptest.Result {
	return w.Anonymous().Do("mutation($e: String!, $p: String!) { s: signIn(email: $e, password: $p) "+session+" }", vars{"e": email, "p": password})
}

func (w *world) open(c *apptest.Client) apptest.Result {
	return w.signIn(c.Email, seed.Password).OK(w.t)
}

// holder acts with the access token of a session that was answered as s.
func (w *world) holder(r apptest.Result) *apptest.Client {
	return w.WithToken(r.Get("s.accessToken").String())
}

func (w *world) refresh(r apptest.Result) apptest.Result {
	return w.Anonymous().Do("mutation($t: String!) { s: refreshSession(refreshToken: $t) "+session+" }", vars{"t": r.Get("s.refreshToken").String()})
}

func (w *world) decide(membershipID, status string) {
	w.admin.Do("mutation($id: ID!, $s: ApprovalStatus) { updateMembership(id: $id, input: {approvalStatus: $s}) { id } }",
		vars{"id": membershipID, "s": status}).OK(w.t)
}

func (w *world) pending() []string {
	return w.admin.Do("{ memberships(filter: {approvalStatus: PENDING}) { nodes { id } } }").OK(w.t).Strings("memberships.nodes.#.id")
}

func (w *world) requestReset(email string) apptest.Result {
	return w.Anonymous().Do("mutation($e: String!) { requestPasswordReset(email: $e) }", vars{"e": email}).OK(w.t)
}

func (w *world) reset(token, password string) apptest.Result {
	return w.Anonymous().Do("mutation($t: String!, $p: String!) { resetPassword(token: $t, password: $p) }", vars{"t": token, "p": password})
}

func verify(c *apptest.Client, token string, password any) apptest.Result {
	return c.Do("mutation($t: String!, $p: String) { verifyEmail(token: $t, password: $p) }", vars{"t": token, "p": password})
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
