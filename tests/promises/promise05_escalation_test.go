package promises

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestNobodyRaisesOrRemovesThemselves(t *testing.T) {
	w := newWorld(t)
	w.Person("Second", w.seat("ADMIN"))
	w.Person("Second", apptest.Seat{Role: "ROOT"})
	for _, c := range []*client{w.admin, w.root} {
		w.forbidden(c, addMember, input(vars{"userId": c.UserID, "organizationId": w.home}))
		w.forbidden(c, addMember, input(vars{"email": " " + strings.ToUpper(c.Email), "organizationId": w.home}))
		w.forbidden(c, invite, input(vars{"email": " " + strings.ToUpper(c.Email), "organizationId": w.home}))
		w.forbidden(c, updateMembership, change(c.MembershipID, vars{"approvalStatus": "REJECTED"}))
		w.forbidden(c, addGrant, input(vars{"membershipId": c.MembershipID, "action": "read", "subject": "Survey"}))
		w.forbidden(c, removeMembership, byID(c.MembershipID))
		w.forbidden(c, deleteUser, byID(c.UserID))
	}
	w.forbidden(w.admin, updateMembership, change(w.admin.MembershipID, vars{"role": "AUDITOR"}))
	denial := w.create(w.root, addGrant, vars{"membershipId": w.admin.MembershipID, "effect": "DENY", "action": "read", "subject": "Survey"})
	w.forbidden(w.admin, removeGrant, byID(denial))
}

func TestNobodyInvitesThemselvesUnderAnAddressThatTheyThenTake(t *testing.T) {
	w := newWorld(t)
	const second = "second@example.org"
	w.create(w.admin, invite, vars{"email": second, "role": "AUDITOR"})
	invitation := vars{"token": w.MailedToken(second)}
	w.ok(w.admin, updateUser, change(w.admin.UserID, vars{"email": second}))
	w.ok(w.admin, verifyEmail, vars{"token": w.MailedToken(second)})
	w.forbidden(w.admin, acceptInvitation, invitation)
	w.forbidden(w.Anonymous(), acceptInvitation, invitation)
}

func TestAnInvitationLapsesWithItsSendersRole(t *testing.T) {
	w := newWorld(t)
	w.create(w.admin, invite, vars{"email": "friend@example.org", "role": "ADMIN"})
	invitation := vars{"token": w.MailedToken("friend@example.org"), "password": otherPassword}
	w.ok(w.root, updateMembership, change(w.admin.MembershipID, vars{"role": "HELPER"}))
	w.refused(fault.Invalid, w.Anonymous(), acceptInvitation, invitation)
}

func TestFoundingAnOrganizationGivesItsFounderARole(t *testing.T) {
	w := newWorld(t)
	founded := w.create(w.admin, `mutation($input: CreateOrganizationInput!) { it: createOrganization(input: $input) { id } }`, vars{"name": "New"})
	sameSet(t, "organizations", w.ok(w.admin, viewer).Strings("viewer.memberships.#.organizationId"), w.home, founded)
}

func TestOneGivesAndChangesOnlyTheRolesThatOneAssigns(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.auditor, addMember, input(vars{"email": "new@example.org", "role": "LEAD"}))
	w.forbidden(w.auditor, invite, input(vars{"email": "new@example.org", "role": "LEAD"}))
	w.forbidden(w.auditor, updateMembership, change(w.helper.MembershipID, vars{"role": "LEAD"}))
	w.forbidden(w.admin, updateMembership, change(w.helper.MembershipID, vars{"role": "ROOT"}))
	for _, fields := range []vars{{"role": "HELPER"}, {"approvalStatus": "REJECTED"}, {"locationId": w.south}} {
		w.forbidden(w.auditor, updateMembership, change(w.lead.MembershipID, fields))
	}
	w.forbidden(w.auditor, removeMembership, byID(w.lead.MembershipID))
	w.forbidden(w.auditor, addGrant, input(vars{"membershipId": w.lead.MembershipID, "action": "read", "subject": "Survey"}))
	w.ok(w.auditor, removeMembership, byID(w.helper.MembershipID))
}

func TestOneGrantsOnlyWhatOneHoldsAndDeniesOnlyDownwards(t *testing.T) {
	w := newWorld(t)
	answers := input(vars{"membershipId": w.helper.MembershipID, "action": "read", "subject": "SurveyResponse"})
	w.forbidden(w.auditor, addGrant, answers)
	w.ok(w.admin, addGrant, answers)
	denial := func(to *client) vars {
		return input(vars{"membershipId": to.MembershipID, "effect": "DENY", "action": "read", "subject": "Survey"})
	}
	w.forbidden(w.admin, addGrant, denial(w.auditor))
	w.ok(w.admin, addGrant, denial(w.lead))
}

func TestAnOrganizationKeepsItsLastAdmin(t *testing.T) {
	w := newWorld(t)
	last := w.stranger.MembershipID
	w.Person("Waiting", apptest.Seat{Role: "ADMIN", OrganizationID: w.away, Status: membership.ApprovalStatusPENDING})
	for _, fields := range []vars{{"role": "HELPER"}, {"role": "ROOT"}, {"approvalStatus": "REJECTED"}, {"organizationId": w.home}} {
		w.refused(fault.Conflict, w.root, updateMembership, change(last, fields))
	}
	w.refused(fault.Conflict, w.root, removeMembership, byID(last))
	w.refused(fault.Conflict, w.root, deleteUser, byID(w.stranger.UserID))
}

func TestOfTwoLeadersWhoRemoveEachOtherOneRemains(t *testing.T) {
	w := newWorld(t)
	for survivor, seat := range map[*client]apptest.Seat{w.stranger: {Role: "ADMIN", OrganizationID: w.away}, w.root: {Role: "ROOT"}} {
		for range 8 {
			pair := [2]*client{survivor, w.Person("Rival", seat)}
			var won [2]bool
			var racers sync.WaitGroup
			for i, c := range pair {
				racers.Go(func() { won[i] = c.Do(removeMembership, byID(pair[1-i].MembershipID)).Code() == "" })
			}
			racers.Wait()
			if won[0] == won[1] {
				t.Fatalf("%s: want one removal to succeed, got %v", seat.Role, won)
			}
			survivor = pair[slices.Index(won[:], true)]
		}
	}
}
