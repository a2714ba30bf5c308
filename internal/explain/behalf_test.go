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
