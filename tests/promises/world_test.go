package promises

import (
	"context"
	_ "embed"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

//go:embed testdata/policy.yaml
var generousPolicy string

type (
	vars   = apptest.Vars
	client = apptest.Client
)

// world is two organizations. Home has the locations north and south, and all its named people work at north.
type world struct {
	*apptest.Server
	t                                  *testing.T
	home, away, north, south, abroad   string
	survey                             string
	root, admin, auditor, lead, helper *client
	// southerner is a helper at south, and stranger the admin of away.
	southerner, stranger *client
}

func newWorld(t *testing.T) *world {
	t.Helper()
	t.Parallel()
	return worldOn(t, "")
}

func worldOn(t *testing.T, database string) *world {
	t.Helper()
	w := &world{Server: apptest.Start(t, apptest.Options{Source: generousPolicy, Database: database}), t: t}
	w.home, w.away = w.Organization("Home"), w.Organization("Away")
	w.north, w.south, w.abroad = w.Location(w.home, "North"), w.Location(w.home, "South"), w.Location(w.away, "Abroad")
	w.root = w.Person("Rosa", apptest.Seat{Role: "ROOT"})
	w.admin, w.auditor = w.Person("Zelda", w.seat("ADMIN")), w.Person("Audrey", w.seat("AUDITOR"))
	w.lead, w.helper = w.Person("Lena", w.seat("LEAD")), w.Person("Hugo", w.seat("HELPER"))
	w.southerner = w.Person("Bianca", apptest.Seat{Role: "HELPER", OrganizationID: w.home, LocationID: w.south})
	w.stranger = w.Person("Stan", apptest.Seat{Role: "ADMIN", OrganizationID: w.away, LocationID: w.abroad})
	w.survey = w.publish(w.admin)
	return w
}

func (w *world) seat(role string) apptest.Seat {
	return apptest.Seat{Role: role, OrganizationID: w.home, LocationID: w.north}
}

// The operations that several promises use. Each calls its result it.
const (
	addMember        = `mutation($input: AddMemberInput!) { it: addMember(input: $input) { id userId } }`
	invite           = `mutation($input: InviteInput!) { it: invite(input: $input) { id } }`
	addGrant         = `mutation($input: GrantInput!) { it: addGrant(input: $input) { id } }`
	createResponse   = `mutation($input: CreateResponseInput!) { it: createResponse(input: $input) { id locationId } }`
	createSurvey     = `mutation($input: CreateSurveyInput!) { it: createSurvey(input: $input) { id } }`
	createLocation   = `mutation($input: CreateLocationInput!) { it: createLocation(input: $input) { id } }`
	signUp           = `mutation($input: SignUpInput!) { it: signUp(input: $input) }`
	updateUser       = `mutation($id: ID!, $input: UpdateUserInput!) { it: updateUser(id: $id, input: $input) { id } }`
	updateSurvey     = `mutation($id: ID!, $input: UpdateSurveyInput!) { it: updateSurvey(id: $id, input: $input) { title } }`
	updateMembership = `mutation($id: ID!, $input: UpdateMembershipInput!) { it: updateMembership(id: $id, input: $input) { id approvedBy { id } } }`
	removeMembership = `mutation($id: ID!) { it: removeMembership(id: $id) }`
	removeGrant      = `mutation($id: ID!) { it: removeGrant(id: $id) }`
	deleteUser       = `mutation($id: ID!) { it: deleteUser(id: $id) }`
	signIn           = `mutation($email: String!, $password: String!) { it: signIn(email: $email, password: $password) { accessToken } }`
	verifyEmail      = `mutation($token: String!, $password: String) { it: verifyEmail(token: $token, password: $password) }`
	resetPassword    = `mutation($token: String!, $password: String!) { it: resetPassword(token: $token, password: $password) }`
	acceptInvitation = `mutation($token: String!, $password: String) { it: acceptInvitation(token: $token, password: $password) }`
	viewer           = `{ viewer { user { email firstName } memberships { organizationId } } }`

	otherPassword = "another long password"
	secretAnswer  = "sleeps under the bridge"
)

func input(fields vars) vars             { return vars{"input": fields} }
func byID(id string) vars                { return vars{"id": id} }
func change(id string, fields vars) vars { return vars{"id": id, "input": fields} }

// ok runs an operation that must succeed.
func (w *world) ok(c *client, query string, variables ...vars) apptest.Result {
	w.t.Helper()
	return c.Do(query, variables...).OK(w.t)
}

// create runs an operation that must succeed, and returns the id of its result.
func (w *world) create(c *client, query string, fields vars) string {
	w.t.Helper()
	return w.ok(c, query, input(fields)).Get("it.id").String()
}

// refused runs an operation that must fail with the code, answer nothing and write nothing.
func (w *world) refused(code fault.Code, c *client, query string, variables ...vars) apptest.Result {
	w.t.Helper()
	before := w.Snapshot()
	result := c.Do(query, variables...).Fails(w.t, code)
	if result.Get("it").Value() != nil {
		w.t.Errorf("a refusal came with data: %s", result.Body)
	}
	if w.Snapshot() != before {
		w.t.Errorf("a refused operation wrote something: %s", query)
	}
	return result
}

func (w *world) forbidden(c *client, query string, variables ...vars) apptest.Result {
	w.t.Helper()
	return w.refused(fault.Forbidden, c, query, variables...)
}

func (w *world) publish(owner *client) string {
	w.t.Helper()
	id := w.create(owner, createSurvey, vars{"title": "Count", "questions": []vars{
		{"key": "story", "prompt": "Story", "kind": "TEXT"}, {"key": "mood", "prompt": "Mood", "kind": "SCALE", "min": 1, "max": 5},
	}})
	w.ok(owner, updateSurvey, change(id, vars{"status": "PUBLISHED"}))
	return id
}

func (w *world) respond(c *client) string {
	w.t.Helper()
	return w.create(c, createResponse, vars{"surveyId": w.survey, "answers": vars{"story": secretAnswer, "mood": 4}})
}

// as runs work on ent as a person, in one transaction, for what the API cannot ask.
func (w *world) as(c *client, work func(ctx context.Context, db *ent.Client) error) error {
	w.t.Helper()
	ctx := w.Context(w.t.Context())
	person, err := auth.LoadViewer(ctx, auth.Identity{UserID: c.UserID, MembershipID: c.MembershipID})
	apptest.Must(w.t, err)
	return store.Write(auth.WithViewer(ctx, person), func(ctx context.Context) error { return work(ctx, w.Client) })
}

// forbiddenOnEnt is forbidden for work on ent.
func (w *world) forbiddenOnEnt(c *client, work func(ctx context.Context, db *ent.Client) error) {
	w.t.Helper()
	before := w.Snapshot()
	if err := w.as(c, work); !fault.Is(err, fault.Forbidden) {
		w.t.Errorf("want a refusal, got %v", err)
	}
	if w.Snapshot() != before {
		w.t.Error("refused work wrote something")
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func sameSet(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func lacks(t *testing.T, text string, secrets ...string) {
	t.Helper()
	for _, secret := range secrets {
		if strings.Contains(strings.ToLower(text), strings.ToLower(secret)) {
			t.Errorf("%q shows in %s", secret, text)
		}
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %s", part, text)
		}
	}
}
