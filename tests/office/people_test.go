package office

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const ownRecords = `{ contacts { nodes { id name organizationId } } }`

func (w *world) addVolunteer(email string) (membershipID string) {
	return w.admin.Do(`mutation($email: String, $password: String) { addMember(input: {email: $email, password: $password, firstName: "Vic", role: VOLUNTEER}) { id } }`,
		vars{"email": email, "password": seed.Password}).OK(w.t).Get("addMember.id").String()
}

func TestAVolunteerKeepsTheirOwnDetails(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	other := w.contact("VOLUNTEER", "Other", "other@example.com")
	w.addVolunteer("vic@example.com")
	volunteer := w.SignIn("vic@example.com")
	own := volunteer.Do(`{ contacts { nodes { id } } }`).OK(t).Strings("contacts.nodes.#.id")
	if len(own) != 1 {
		t.Fatalf("the volunteer reads %v, want their own record", own)
	}
	const note = `mutation($id: ID!) { updateContact(id: $id, input: {notes: "Often late"}) { id } }`
	w.refused(volunteer, fault.Forbidden, note, vars{"id": own[0]})
	w.refused(volunteer, fault.Forbidden, `mutation($id: ID!) { updateContact(id: $id, input: {phone: "1"}) { id } }`, vars{"id": other})
	w.admin.Do(note, vars{"id": own[0]}).OK(t)
	if answer := volunteer.Do(`{ contacts { nodes { notes } } }`).Fails(t, fault.Forbidden); strings.Contains(answer.Body, "Often late") {
		t.Error("the volunteer reads the staff's notes")
	}
	web.SignIn(t, w.URL, "vic@example.com").At("/activities").Follow("Your contact details").Lacks("Often late").
		Submit("Save", web.Fields{"Phone": "555 0199"}).Is(http.StatusOK).Shows("Your details are saved")
	web.SignIn(t, w.URL, w.admin.Email).Get("/volunteers").Shows("Vic", "555 0199")
}

func TestAnEarlierRecordWaitsForTheMailbox(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	earlier := w.contact("VOLUNTEER", "Victoria", "vic@example.com")
	w.addVolunteer("vic@example.com")
	volunteer := w.SignIn("vic@example.com")
	linked := func() string {
		return strings.Join(volunteer.Do(`{ contacts { nodes { id } } }`).OK(t).Strings("contacts.nodes.#.id"), " ")
	}
	equal(t, "before the proof", linked(), "")
	volunteer.Do(`mutation($token: String!) { verifyEmail(token: $token) }`, vars{"token": w.MailedToken("vic@example.com")}).OK(t)
	equal(t, "after the proof", linked(), earlier)
}

func TestTheSponsorMovesPeopleBetweenNonprofits(t *testing.T) {
	t.Parallel()
	w := newWorld(t, apptest.Options{})
	volunteer := w.Person("Vic", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.home})
	const move = `mutation($id: ID!, $to: ID) { updateMembership(id: $id, input: {organizationId: $to}) { id } }`
	w.refused(w.admin, fault.Forbidden, move, vars{"id": volunteer.MembershipID, "to": w.away})
	w.sponsor.Do(move, vars{"id": volunteer.MembershipID, "to": w.away}).OK(t)
	equal(t, "the new nonprofit's records", w.rival.Do(ownRecords).OK(t).Get("contacts.nodes.#.name").Raw, `["Vic"]`)
	equal(t, "the old nonprofit's records", w.admin.Do(ownRecords).OK(t).Get("contacts.nodes.#").Int(), 0)
}
