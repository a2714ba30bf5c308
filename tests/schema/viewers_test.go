package schema_test

import (
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/cli"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func expect(t *testing.T, c *apptest.Client, shown, hidden string) {
	t.Helper()
	schema := shownTo(t, c)
	for paths, want := range map[string]bool{shown: true, hidden: false} {
		for path := range strings.FieldsSeq(paths) {
			if _, found := schema[path]; found != want {
				t.Errorf("%s is shown: %t", path, found)
			}
		}
	}
}

func TestSchemaFollowsTheViewer(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	home, away := s.Organization("Home"), s.Organization("Away")
	seat := func(role string) apptest.Seat { return apptest.Seat{Role: role, OrganizationID: home} }
	volunteer, manager, admin := s.Person("Vi", seat("VOLUNTEER")), s.Person("Mo", seat("MANAGER")), s.Person("Al", seat("ADMIN"))
	pending := s.Person("Pat", apptest.Seat{Role: "ADMIN", OrganizationID: home, Status: membership.ApprovalStatusPENDING})
	undecided := s.Person("Una", seat("ADMIN"), apptest.Seat{Role: "ADMIN", OrganizationID: away}).In("", "")

	expect(t, s.Anonymous(), "Mutation.signIn Query.signUpOptions Viewer.user User.email", "Query.viewer Query.users Mutation.signOut Survey AuditEvent")
	expect(t, pending, "Mutation.signOut Mutation.switchContext", "Query.viewer Query.users")
	expect(t, undecided, "Query.viewer Mutation.switchContext", "Query.users Query.node")
	expect(t, volunteer, "Query.users UserFilter.search Mutation.createResponse UpdateUserInput.phone",
		"AuditEvent UserFilter.role Organization.memberCount Membership.approvedBy Mutation.updateMembership UpdateMembershipInput")
	expect(t, manager, "UserFilter.role UpdateMembershipInput.approvalStatus", "UpdateMembershipInput.role Query.invitations Mutation.addGrant")
	expect(t, admin, "UpdateMembershipInput.role AuditEvent", "UpdateMembershipInput.organizationId Mutation.deleteSurvey")

	if answer := volunteer.Do(`{ __type(name: "AuditEvent") { name } }`).OK(t); answer.Get("__type").Raw != "null" {
		t.Errorf("a hidden type can be asked for by name: %s", answer.Body)
	}
	volunteer.Do("{ auditEvents { totalCount } }").Fails(t, fault.Forbidden)
	for _, slip := range []string{
		"{ auditEvent { totalCount } }", `{ node(id: "x") { ... on AuditEven { id } } }`,
		"{ users(filter: {approvalStatu: PENDING}) { totalCount } }", `{ viewer { memberships { can(action: "read", field: "approvedB") } } }`,
	} {
		body := volunteer.Do(slip).Fails(t, fault.Invalid).Body
		if strings.Contains(body, "auditEvents") || strings.Contains(body, "AuditEvent") || strings.Contains(body, "approvalStatus") || strings.Contains(body, "approvedBy") {
			t.Errorf("a hidden name is suggested: %s", body)
		}
	}
	for path, ending := range map[string]string{
		"User.email":            "(oneself, or rank MANAGER and above): the person it belongs to, MANAGER, ADMIN and SUPER_ADMIN.",
		"Query.invitations":     "(rank MANAGER and above): ADMIN and SUPER_ADMIN.",
		"Mutation.createSurvey": "Who may use it: ADMIN and SUPER_ADMIN.",
	} {
		if description := shownTo(t, admin)[path]; !strings.HasSuffix(description, ending) {
			t.Errorf("%s is described as %q", path, description)
		}
	}

	for _, grant := range []apptest.Vars{
		{"action": "update", "subject": "Survey"},
		{"action": "read", "subject": "Organization", "fields": []string{"memberCount"}},
		{"action": "read", "subject": "ReferralSeed", "effect": "DENY"},
	} {
		grant["membershipId"], grant["expiresAt"] = volunteer.MembershipID, s.Now().Add(time.Hour)
		admin.Do("mutation($input: GrantInput!) { addGrant(input: $input) { id } }", apptest.Vars{"input": grant}).OK(t)
	}
	expect(t, volunteer, "Mutation.updateSurvey Organization.memberCount", "Query.referralSeeds ReferralSeed")
	expect(t, s.Person("Other", seat("VOLUNTEER")), "Query.referralSeeds", "Mutation.updateSurvey")
	s.Advance(time.Hour)
	expect(t, volunteer, "Query.referralSeeds", "Mutation.updateSurvey Organization.memberCount")
}

func TestWritingWithoutReadingKeepsTheMutation(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: "version: 1\nname: own\nmodules: [surveys]\nroles:\n" +
		"  CLERK: { rank: MEMBER, rules: [{ allow: create, subject: SurveyResponse }, { allow: reference, subject: Survey }] }\n"})
	expect(t, s.Person("Cy", apptest.Seat{Role: "CLERK", OrganizationID: s.Organization("Home")}),
		"Mutation.createResponse SurveyResponse.id SurveyResponse.can", "Query.responses SurveyResponse.answers Survey")
}

func TestSchemaCommand(t *testing.T) {
	if whole := printed(t); !strings.Contains(whole, "@hasRole(atLeast: ADMIN)") || strings.Contains(whole, "@needs") || strings.Contains(whole, "@account") {
		t.Errorf("the schema has the wrong directives:\n%s", whole)
	}
	var out strings.Builder
	status := cli.Run(t.Context(), []string{"schema", "--log-level=error", "--role", "manger"}, cli.Streams{Out: &out, Err: &out})
	if status != 1 || !strings.Contains(out.String(), `did you mean "MANAGER"`) {
		t.Errorf("status %d: %s", status, &out)
	}
}
