// Package imports_test sends files through the API and the console.
package imports_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

const rosterPolicy = `
version: 1
name: roster
settings: { context: single, approval: automatic, defaultRole: HELPER }
roles:
  HELPER: { label: Field helper, aliases: [SCOUT], rules: [{ allow: read, subject: Location }] }
  LEAD:
    label: Team lead
    rank: ADMIN
    assigns: [HELPER]
    rules: [{ allow: manage, subject: Membership }, { allow: read, subject: [User, Location, Organization, AuditEvent] }]
  ROOT: { rank: PLATFORM, scope: platform, assigns: [HELPER, LEAD, ROOT], rules: [{ allow: manage, subject: all }] }
`

const (
	report        = "{ added unchanged notes problems { row column message } }"
	importMembers = `mutation($file: Upload!, $organizationId: ID, $dryRun: Boolean! = false) { report: importMembers(file: $file, organizationId: $organizationId, dryRun: $dryRun) ` + report + " }"

	roster = "Spring roster\n\nSurname;E-mail;Given name;Mobile;Role;Site\n" +
		"Müller;ZOE@example.org ;Zoë;00470012;field helper;north\n;;;;;\nLee;jo@example.org;Jo;;Scout;\nRay;al@example.org;Al;;;North\n"
)

func want(t *testing.T, result apptest.Result, path, wanted string) {
	t.Helper()
	if got := result.OK(t).Get(path).String(); got != wanted {
		t.Fatalf("%s: got %s, want %s, in %s", path, got, wanted, result.Body)
	}
}

func unchanged(t *testing.T, s *apptest.Server, work func()) {
	t.Helper()
	before := s.Snapshot()
	if work(); s.Snapshot() != before {
		t.Fatal("something was written")
	}
}

func team(t *testing.T) (s *apptest.Server, organization string, lead *apptest.Client) {
	t.Parallel()
	s = apptest.Start(t, apptest.Options{Source: rosterPolicy})
	organization = s.Organization("Harbor")
	s.Location(organization, "North")
	return s, organization, s.Person("Lena", apptest.Seat{Role: "LEAD", OrganizationID: organization})
}

func TestRosterIsAddedOnce(t *testing.T) {
	s, _, lead := team(t)
	unchanged(t, s, func() {
		want(t, lead.Upload(importMembers, roster, apptest.Vars{"dryRun": true}), "report.[added,unchanged,problems]", "[3,0,[]]")
	})
	want(t, lead.Upload(importMembers, roster), "report.[added,unchanged,problems]", "[3,0,[]]")
	want(t, lead.Do(`{ users(filter: {search: "Zoë"}) { nodes { name email phone role location { name } } } }`), "users.nodes",
		`[{"name":"Zoë Müller","email":"zoe@example.org","phone":"00470012","role":"HELPER","location":{"name":"North"}}]`)
	if sent := len(s.Mail("zoe@example.org")); sent != 1 {
		t.Fatalf("got %d messages", sent)
	}
	unchanged(t, s, func() { want(t, lead.Upload(importMembers, roster), "report.[added,unchanged]", "[0,3]") })
}

func TestOneBadRowStopsTheRoster(t *testing.T) {
	s, _, lead := team(t)
	unchanged(t, s, func() {
		result := lead.Upload(importMembers, roster+"A;nobody;;;;\nB;b@example.org;;;Team lead;\nC;c@example.org;;;Chief;\nD;d@example.org;;;;South\n;"+lead.Email+";;;Scout;\nE;e@example.org;;;;\n")
		want(t, result, "report.[added,problems.#.row]", "[0,[8,9,10,11,12]]")
		want(t, result, "report.problems.[0.column,1.column,2.column,3.column]", `["E-mail","Role","Role","Site"]`)
		want(t, result, "report.problems.1.message", "Your role cannot give the role Team lead.")
	})
}

func TestUploadsAreGuarded(t *testing.T) {
	s, organization, lead := team(t)
	helper, other := s.Person("Hal", apptest.Seat{Role: "HELPER", OrganizationID: organization}), s.Organization("Hill")
	unchanged(t, s, func() {
		s.Anonymous().Upload(`mutation { signIn(email: "a@example.org", password: "x") { accessToken } }`, roster).Fails(t, fault.Unauthenticated)
		helper.Upload(importMembers, roster).Fails(t, fault.Forbidden)
		lead.Upload(importMembers, roster, apptest.Vars{"organizationId": other}).Fails(t, fault.Forbidden)
		lead.Upload(importMembers, strings.Repeat(" ", sheet.MaxFile+1)).Fails(t, fault.LimitExceeded)
		lead.Upload(importMembers, roster, apptest.Vars{"file": "not null"}).Fails(t, fault.Invalid)
		lead.Do(importMembers, apptest.Vars{"file": roster}).Fails(t, fault.Invalid)
	})
}

func TestRosterInTheConsole(t *testing.T) {
	s, _, lead := team(t)
	page := web.SignIn(t, s.URL, lead.Email).Get("/people").Follow("Import a roster")
	forged := page.Form("Import")
	for name := range forged.Values {
		if strings.Contains(name, "csrf") {
			forged.Values.Set(name, "another")
		}
	}
	forged.SendFile(roster).Is(http.StatusForbidden)
	page.Form("Import").SendFile(roster+"A;nobody\n").Is(http.StatusUnprocessableEntity).Shows("Nothing was imported", "E-mail").
		Form("Only check the file").SendFile(roster).Shows("3 to add").
		Form("Import").SendFile(roster).Shows("3 added").Follow("Continue").Shows("Zoë Müller")
}
