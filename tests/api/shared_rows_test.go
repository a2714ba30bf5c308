package api_test

import (
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// A row that several others lead to is answered once, which must not show.
func TestARowThatManyLeadToIsAnsweredAtEachPlace(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "mentoring"})
	home := s.Organization("Home")
	pier := s.Location(home, "Pier")
	mentor := s.Person("Mia", apptest.Seat{Role: "PEER_MENTOR", OrganizationID: home, LocationID: pier})
	admin := s.Person("Ada", apptest.Seat{Role: "ORG_ADMIN", OrganizationID: home})
	for range 2 {
		mentor.Do(`mutation { logActivity(input: {date: "2026-01-05", minutes: 45, notADuplicate: true}) { id } }`).OK(t)
	}
	want := func(got gjson.Result, want string) {
		t.Helper()
		if got.Raw != want {
			t.Errorf("got %s, want %s", got.Raw, want)
		}
	}

	refused := mentor.Do(`{ activities { nodes { organization { name memberCount } } } }`).Fails(t, fault.Forbidden)
	want(gjson.Get(refused.Body, "errors.#.path"), `[["activities","nodes",0,"organization","memberCount"],["activities","nodes",1,"organization","memberCount"]]`)

	merged := mentor.Do(`{ activities { a: nodes { ...Place } b: nodes { ...Place location { again: name } } } }
		fragment Place on Activity { location { name } }`).OK(t)
	want(merged.Get("activities.a.#.location"), `[{"name":"Pier"},{"name":"Pier"}]`)
	want(merged.Get("activities.b.#.location"), `[{"name":"Pier","again":"Pier"},{"name":"Pier","again":"Pier"}]`)

	renamed := admin.Do(`mutation($id: ID!, $home: ID!) {
		a: updateLocation(id: $id, input: {name: "Quay"}) { ...Owner }
		b: updateOrganization(id: $home, input: {name: "Away"}) { id }
		c: updateLocation(id: $id, input: {name: "Dock"}) { ...Owner }
	} fragment Owner on Location { organization { name } }`, apptest.Vars{"id": pier, "home": home}).OK(t)
	want(renamed.Get("[a.organization.name,c.organization.name]"), `["Home","Away"]`)
}
