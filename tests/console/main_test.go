// Package console_test uses the console over HTTP, as a browser without scripts would.
package console_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

// world has two organizations under the fieldwork preset, and no demo data.
type world struct {
	*apptest.Server
	t              *testing.T
	harbor, valley string
}

func newWorld(t *testing.T) *world {
	t.Helper()
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	return &world{Server: s, t: t, harbor: s.Organization("Harbor"), valley: s.Organization("Valley")}
}

func (w *world) person(name, role string) *apptest.Client {
	return w.Person(name, apptest.Seat{Role: role, OrganizationID: w.harbor})
}

// twoRoles is an admin of Harbor who also volunteers for Valley.
func (w *world) twoRoles() *apptest.Client {
	return w.Person("Robin", apptest.Seat{Role: "ADMIN", OrganizationID: w.harbor}, apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.valley})
}

func (w *world) open(address string) *web.Page {
	w.t.Helper()
	return web.New(w.t, w.URL).Get(address)
}

func (w *world) signIn(person *apptest.Client) *web.Page {
	w.t.Helper()
	return web.SignIn(w.t, w.URL, person.Email)
}

func (w *world) homeOf(person *apptest.Client) string {
	w.t.Helper()
	return person.Do("{ viewer { sections { path } } }").OK(w.t).Get("viewer.sections.0.path").String()
}

func (w *world) writesNothing(work func()) {
	w.t.Helper()
	before := w.Snapshot()
	if work(); w.Snapshot() != before {
		w.t.Error("something was written")
	}
}
