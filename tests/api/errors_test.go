// Package api_test checks what every client relies on: error codes, statuses, limits and the served schema.
package api_test

import (
	"context"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestCodesAndStatuses(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	harbor := s.Organization("Harbor")
	s.Location(harbor, "Library")
	seat := apptest.Seat{Role: "VOLUNTEER", OrganizationID: harbor}
	volunteer, admin := s.Person("Vera", seat), s.Person("Amara", apptest.Seat{Role: "ADMIN", OrganizationID: harbor})
	pending := s.Person("Pat", apptest.Seat{Role: "VOLUNTEER", OrganizationID: harbor, Status: "PENDING"})
	undecided := s.Person("Uma", seat, apptest.Seat{Role: "VOLUNTEER", OrganizationID: s.Organization("Valley")}).In("", "")
	const users = "{ users { totalCount } }"
	before := s.Snapshot()
	for name, c := range map[string]struct {
		client      *apptest.Client
		query       string
		code        fault.Code
		status      int
		data, field string
	}{
		"no token":                  {s.Anonymous(), users, fault.Unauthenticated, 401, "", ""},
		"a bad token":               {s.WithToken("nonsense"), users, fault.Unauthenticated, 401, "", ""},
		"a bad token, public field": {s.WithToken("nonsense"), "{ signUpOptions { organization { name } } }", "", 200, `{"signUpOptions":[{"organization":{"name":"Harbor"}},{"organization":{"name":"Valley"}}]}`, ""},
		"wrong credentials":         {s.Anonymous(), `mutation { signIn(email: "a@example.org", password: "x") { accessToken } }`, fault.Unauthenticated, 200, `{"signIn":null}`, ""},
		"pending at sign-in":        {s.Anonymous(), `mutation { signIn(email: "` + pending.Email + `", password: "testing123") { accessToken } }`, fault.NotApproved, 200, `{"signIn":null}`, ""},
		"pending with a token":      {pending, users, fault.NotApproved, 403, "", ""},
		"no context":                {undecided, users, fault.ContextRequired, 403, "", ""},
		"every root refused":        {volunteer, "{ auditEvents { totalCount } invitations { totalCount } }", fault.Forbidden, 403, "", ""},
		"one root refused":          {volunteer, "{ auditEvents { totalCount } users { totalCount } }", fault.Forbidden, 200, `{"auditEvents":null,"users":{"totalCount":1}}`, ""},
		"a field refused":           {volunteer, "{ organizations { nodes { name memberCount } } }", fault.Forbidden, 200, `{"organizations":{"nodes":[{"name":"Harbor","memberCount":null}]}}`, ""},
		"an unknown id":             {admin, `{ node(id: "usr_none") { id } }`, fault.Forbidden, 403, "", ""},
		"bad input":                 {admin, `mutation { createLocation(input: {name: " "}) { id } }`, fault.Invalid, 200, `{"createLocation":null}`, "name"},
		"a bad cursor":              {admin, `{ users(after: "x") { nodes { id } } }`, fault.Invalid, 200, `{"users":null}`, "after"},
		"bad syntax":                {admin, "{ users", fault.Invalid, 200, "", ""},
		"a duplicate":               {admin, `mutation { createLocation(input: {name: "Library"}) { id } }`, fault.Conflict, 200, `{"createLocation":null}`, ""},
		"too large a page":          {admin, "{ users(first: 501) { totalCount } }", fault.LimitExceeded, 400, "", "first"},
	} {
		t.Run(name, func(t *testing.T) {
			got := c.client.Do(c.query).Fails(t, c.code)
			if got.Status != c.status || gjson.Get(got.Body, "data").Raw != c.data || c.field != "" && got.Problem("extensions.field").String() != c.field {
				t.Errorf("got %d %s, want %d with the data %q and the field %q", got.Status, got.Body, c.status, c.data, c.field)
			}
			if challenged := got.Header.Get("WWW-Authenticate") != ""; challenged != (c.status == 401) {
				t.Errorf("WWW-Authenticate is %q", got.Header.Get("WWW-Authenticate"))
			}
		})
	}
	if s.Snapshot() != before {
		t.Error("a failed request wrote something")
	}
}

func TestInternalErrorHidesItsCause(t *testing.T) {
	t.Parallel()
	// A database of its own, since other tests take turns with the default ones.
	s := apptest.Start(t, apptest.Options{Database: storetest.Target(t)})
	root := s.Person("Root", apptest.Seat{Role: "SUPER_ADMIN"})
	s.Arrange(func(ctx context.Context, _ *ent.Client) {
		apptest.Must(t, s.DB.Exec(ctx, "ALTER TABLE locations RENAME TO misplaced", []any{}, nil))
	})
	got := root.Do("{ locations { totalCount nodes { id } } }").Fails(t, fault.Internal)
	if id := got.Header.Get("X-Request-Id"); id == "" || got.Problem("extensions.requestId").String() != id {
		t.Errorf("%s does not carry the request id %q", got.Body, id)
	}
	if message := strings.ToLower(got.Problem("message").String()); strings.Contains(message, "locations") || strings.Contains(message, "sql") {
		t.Errorf("the cause leaked: %s", got.Body)
	}
}
