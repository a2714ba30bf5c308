package explain_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const combined = `version: 1
name: combined
settings: { context: combined }
roles:
  HELPER: { rules: [{ allow: read, subject: Membership }] }
  CHIEF: { rank: ADMIN, assigns: HELPER, rules: [{ allow: manage, subject: all }] }
`

func TestAsStaysInTheAskersOrganization(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: combined})
	here, there := s.Organization("Here"), s.Organization("There")
	asker := s.Person("Ada", apptest.Seat{Role: "CHIEF", OrganizationID: here}, apptest.Seat{Role: "HELPER", OrganizationID: there})
	other := s.Person("Bo", apptest.Seat{Role: "HELPER", OrganizationID: here}, apptest.Seat{Role: "CHIEF", OrganizationID: there})
	ask := func(by *apptest.Client, as string) apptest.Result {
		return by.Do(`query($as: ID) { explain(input: {action: "create", subject: "Location", as: $as}) { allowed } }`, apptest.Vars{"as": as})
	}
	if ask(asker, other.MembershipIDs[0]).OK(t).Get("explain.allowed").Bool() {
		t.Error("the answer gave away a role in another organization")
	}
	// The asker may read this membership, but is no admin where it is held.
	ask(asker, other.MembershipIDs[1]).Fails(t, fault.Forbidden)
	ask(asker, asker.MembershipIDs[1]).Fails(t, fault.Forbidden)
	if !ask(other, other.MembershipIDs[1]).OK(t).Get("explain.allowed").Bool() {
		t.Error("an admin may create a location")
	}
}

const audited = `version: 1
name: audited
modules: [activities]
conditions:
  PRIVATE: { says: it is therapy, match: { kind: Therapy } }
  SHORT: { says: it is short, match: { minutes: 5 } }
  LONG: { says: it is long, match: { minutes: 500 } }
roles:
  HELPER:
    rules:
      - { allow: [read, create], subject: Activity }
      - { allow: manage, subject: Activity, fields: note }
      - { deny: update, subject: Activity, when: PRIVATE }
  AUDITOR:
    rank: ADMIN
    rules:
      - { allow: read, subject: all }
      - { allow: delete, subject: Activity, whenAny: [SHORT, LONG] }
      - { deny: read, subject: Activity, fields: kind }
`

func TestAsGivesAwayNoHiddenField(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: audited})
	here := s.Organization("Here")
	auditor, helper := s.Person("Ada", apptest.Seat{Role: "AUDITOR", OrganizationID: here}), s.Person("Cy", apptest.Seat{Role: "HELPER", OrganizationID: here})
	for _, kind := range []string{"Therapy", "Walk"} {
		id := helper.Do(`mutation($kind: String) { logActivity(input: {date: "2026-03-01", minutes: 30, kind: $kind}) { id } }`, apptest.Vars{"kind": kind}).
			OK(t).Get("logActivity.id").String()
		ask := func(action string, as any) apptest.Result {
			return auditor.Do(`query($action: String!, $id: ID, $as: ID) { explain(input: {action: $action, subject: "Activity", id: $id, as: $as}) { allowed reason } }`,
				apptest.Vars{"action": action, "id": id, "as": as})
		}
		ask("update", helper.MembershipID).Fails(t, fault.Forbidden)
		if !ask("read", helper.MembershipID).OK(t).Get("explain.allowed").Bool() {
			t.Error("reading depends on no hidden field, and is allowed")
		}
		if ask("delete", helper.MembershipID).OK(t).Get("explain.allowed").Bool() {
			t.Error("managing one field lets the row be deleted")
		}
		if got := ask("delete", nil).OK(t).Get("explain.reason").String(); got != "You may delete this activity only when it is short, or when it is long." {
			t.Errorf("the refusal reads %q", got)
		}
	}
}
