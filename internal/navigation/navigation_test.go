package navigation_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/navigation"
)

func sections(t *testing.T, c *apptest.Client) []string {
	t.Helper()
	var lines []string
	for _, s := range c.Do("{ viewer { sections { key label group path } } }").OK(t).Get("viewer.sections").Array() {
		lines = append(lines, s.Get("group").String()+": "+s.Get("key").String()+" "+s.Get("label").String())
	}
	return lines
}

func expect(t *testing.T, who string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s sees\n  %s\nwant\n  %s", who, strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

func TestEachRoleOfEveryPreset(t *testing.T) {
	for _, name := range presets.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile("testdata/" + name + ".yaml")
			if err != nil {
				t.Fatalf("every preset needs its expected navigation: %v", err)
			}
			var expected map[string][]map[string]string
			apptest.Must(t, yaml.Unmarshal(source, &expected))
			s := apptest.Start(t, apptest.Options{Preset: name})
			for _, role := range s.Policy.Roles {
				var want []string
				for _, entry := range expected[role.Name] {
					for group, section := range entry {
						want = append(want, group+": "+section)
					}
				}
				seats := []apptest.Seat{{Role: role.Name}}
				if role.Scope == policy.ScopeOrganization {
					seats[0].OrganizationID = s.Organization("Home of " + role.Name)
					seats[0].LocationID = s.Location(seats[0].OrganizationID, "Site")
				}
				if role == s.Policy.Settings.Everyone {
					seats = nil
				}
				expect(t, role.Name, sections(t, s.Person("Ada", seats...)), want...)
			}
		})
	}
}

func TestDeclarationsNameWhatExists(t *testing.T) {
	catalog, err := sdl.Catalog()
	apptest.Must(t, err)
	p := &policy.Policy{Catalog: catalog, Modules: catalog.Modules()}
	all := navigation.All(p)
	if len(all) != len(navigation.Modules()) {
		t.Error("a key is declared twice, or a section names an unknown module")
	}
	for _, section := range all {
		if section.Label == "" || section.Group == "" || !strings.HasPrefix(section.Path, "/") || len(section.Needs) == 0 {
			t.Errorf("%s is incomplete", section.Key)
		}
		for _, need := range section.Needs {
			if need.Subject == "" {
				continue
			}
			subject := p.Subject(need.Subject)
			if subject == nil || !slices.Contains(p.Actions(subject), need.Action) || need.Field != "" && !slices.Contains(subject.FieldNames(), need.Field) {
				t.Errorf("%s needs %s %s %s, which does not exist", section.Key, need.Action, need.Subject, need.Field)
			}
		}
	}
}

const own = `version: 1
name: own
modules: [surveys]
settings: { approval: automatic, respondent: self }
conditions:
  MINE: { match: { createdById: $user } }
roles:
  GUEST: {}
  AUTHOR: { rules: [{ allow: read, subject: SurveyResponse, when: MINE }] }
  CHIEF: { rank: ADMIN, assigns: [GUEST, AUTHOR], rules: [{ allow: manage, subject: all }] }
navigation:
`

func TestAPolicyArrangesSectionsButOpensNone(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Source: own + "  Office: [{ people: Team }, approvals]\n  Work: responses\n"})
	in := s.Organization("Org")
	person := func(role string) *apptest.Client {
		return s.Person("Ada", apptest.Seat{Role: role, OrganizationID: in})
	}
	chief, author, guest := person("CHIEF"), person("AUTHOR"), person("GUEST")
	expect(t, "the chief", sections(t, chief), "Office: people Team", "Work: responses Responses")
	expect(t, "an author", sections(t, author), "Work: responses Responses")
	expect(t, "a guest", sections(t, guest), "Account: profile Profile")

	const add = `mutation($to: ID!, $effect: Effect!) { addGrant(input: {membershipId: $to, effect: $effect, action: "read", subject: "SurveyResponse"}) { id } }`
	chief.Do(add, apptest.Vars{"to": guest.MembershipID, "effect": "ALLOW"}).OK(t)
	chief.Do(add, apptest.Vars{"to": author.MembershipID, "effect": "DENY"}).OK(t)
	expect(t, "a guest with a grant", sections(t, guest), "Work: responses Responses")
	expect(t, "a denied author", sections(t, author), "Account: profile Profile")

	undecided := s.Person("Bo", apptest.Seat{Role: "CHIEF", OrganizationID: in}, apptest.Seat{Role: "CHIEF", OrganizationID: s.Organization("Other")})
	expect(t, "someone with no context", sections(t, undecided.In("", "")), "Account: profile Profile")
}

func TestOwnRowsAndBeyond(t *testing.T) {
	p := apptest.Policy(t, apptest.Options{Source: own + "  Work: home\n"})
	for role, want := range map[string][3]bool{"GUEST": {}, "AUTHOR": {true, false, true}, "CHIEF": {true, true, false}} {
		access := p.For(policy.Actor{UserID: "me", Seats: []*policy.Seat{{Role: p.Role(role), OrganizationID: "org"}}})
		var got [3]bool
		for i, rows := range []navigation.Rows{navigation.AnyRows, navigation.BeyondOwn, navigation.OnlyOwn} {
			got[i] = navigation.Section{Needs: []navigation.Need{{Action: policy.Read, Subject: "SurveyResponse", Rows: rows}}}.Open(access)
		}
		if got != want {
			t.Errorf("%s: any, beyond own, only own = %v, want %v", role, got, want)
		}
	}
}

func TestFaultsInNavigation(t *testing.T) {
	catalog, err := sdl.Catalog()
	apptest.Must(t, err)
	for written, want := range map[string]string{
		"  A: [poeple]":                 `own.yaml:12: unknown section "poeple"; did you mean "people"?`,
		"  A: [seeds]":                  "own.yaml:12: the section seeds needs the module referrals",
		"  A: [home]\n  B: [home]":      "own.yaml:13: the section home is already placed on line 12",
		"  A: []":                       `own.yaml:12: the group "A" has no sections`,
		"  A: [{ home: H, people: P }]": "own.yaml:12: write a section as its key, or as { key: Label }",
		"  A: [{ home: }]":              "own.yaml:12: a section's label needs a single value",
		"":                              "own.yaml:11: navigation is empty; give it a group or leave it out",
	} {
		if _, err := policy.Parse("own.yaml", []byte(own+written), catalog); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", written, err, want)
		}
	}
}
