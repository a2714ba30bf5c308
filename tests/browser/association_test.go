package browser_test

import (
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
)

// association is a mentoring organization with two local associations.
type association struct {
	*apptest.Server
	t                                *testing.T
	id, north, south                 string
	mentor, peer, coordinator, admin *apptest.Client
	// distant is a mentor in the south. The others are in the north.
	distant *apptest.Client
}

func newAssociation(t *testing.T) *association {
	t.Helper()
	browser.Need(t)
	// Offline, the form takes today from the browser's clock.
	a := &association{Server: apptest.Start(t, apptest.Options{Preset: "mentoring", Now: time.Now().Add(time.Hour)}), t: t}
	a.id = a.Organization("Hearing League")
	a.north, a.south = a.Location(a.id, "North"), a.Location(a.id, "South")
	a.mentor, a.peer = a.Person("Mina", a.seat("PEER_MENTOR", a.north)), a.Person("Per", a.seat("PEER_MENTOR", a.north))
	a.distant = a.Person("Dagny", a.seat("PEER_MENTOR", a.south))
	a.coordinator, a.admin = a.Person("Cora", a.seat("COORDINATOR", a.north)), a.Person("Adam", a.seat("ORG_ADMIN", ""))
	return a
}

func (a *association) seat(role, location string) apptest.Seat {
	return apptest.Seat{Role: role, OrganizationID: a.id, LocationID: location}
}

func (a *association) open(who *apptest.Client) *browser.Tab {
	a.t.Helper()
	return browser.Open(a.t, a.URL).SignIn(who.Email)
}

func (a *association) today() string { return a.Now().UTC().Format(time.DateOnly) }

func (a *association) log(by *apptest.Client, input apptest.Vars) {
	a.t.Helper()
	input["date"], input["minutes"] = a.today(), 30
	by.Do(`mutation($input: LogActivityInput!) { logActivity(input: $input) { id } }`, apptest.Vars{"input": input}).OK(a.t)
}

func (a *association) claim(by *apptest.Client, description string) {
	a.t.Helper()
	by.Do(`mutation($input: SubmitExpenseInput!) { submitExpense(input: $input) { id } }`,
		apptest.Vars{"input": apptest.Vars{"date": a.today(), "amount": "12.50", "description": description}}).OK(a.t)
}

// assign puts a new contact in a mentor's care, and returns its id.
func (a *association) assign(name string, to *apptest.Client) string {
	a.t.Helper()
	id := a.coordinator.Do(`mutation($name: String!) { createContact(input: {name: $name, phone: "555 0199"}) { id } }`,
		apptest.Vars{"name": name}).OK(a.t).Get("createContact.id").String()
	a.coordinator.Do(`mutation($id: ID!, $to: ID!) { assignContact(contactId: $id, userId: $to) { id } }`, apptest.Vars{"id": id, "to": to.UserID}).OK(a.t)
	return id
}

func (a *association) revoke(membershipID string) {
	a.t.Helper()
	a.admin.Do(`mutation($id: ID!) { removeMembership(id: $id) }`, apptest.Vars{"id": membershipID}).OK(a.t)
}
