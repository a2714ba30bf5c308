package seed_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

func everyRoleSignsIn(t *testing.T, s *apptest.Server) {
	t.Helper()
	var roles []string
	for _, account := range seed.Accounts(s.Policy) {
		role := s.SignIn(account.Email).Do("{ viewer { context { role } } }").OK(t).Get("viewer.context.role").String()
		if role != account.Role {
			t.Errorf("%s acts as %q, want %s", account.Email, role, account.Role)
		}
		roles = append(roles, role)
	}
	for _, role := range s.Policy.Roles {
		if !slices.Contains(roles, role.Name) {
			t.Errorf("no account has the role %s", role.Name)
		}
	}
}

func TestEveryPresetHasADemo(t *testing.T) {
	for _, name := range presets.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Preset: name, Demo: true})
			before := s.Snapshot()
			apptest.Must(t, seed.Demo(s.Context(t.Context())))
			if s.Snapshot() != before {
				t.Error("a second start changed the demo")
			}
			everyRoleSignsIn(t, s)
		})
	}
}

func TestOwnPolicyHasADemo(t *testing.T) {
	preset := string(apptest.Policy(t, apptest.Options{Preset: "fieldwork"}).Source)
	for name, c := range map[string]struct {
		source        string
		organizations int64
	}{
		"another time zone keeps the data": {strings.Replace(preset, "timeZone: UTC", "timeZone: Pacific/Auckland", 1), 2},
		"another name":                     {strings.Replace(preset, "name: fieldwork", "name: ours", 1), 1},
		"a renamed role":                   {strings.ReplaceAll(preset, "VOLUNTEER", "HELPER"), 1},
		"one more role":                    {preset + "  DONOR: { label: Donor, rank: MEMBER, scope: personal, rules: [] }\n", 1},
		"a rule that stops the script":     {strings.Replace(preset, "[create, createWithoutReferral]", "create", 1), 1},
		"no modules": {"version: 1\nname: fieldwork\nmodules: []\nsettings: { everyone: VOLUNTEER }\nroles:\n" +
			"  VOLUNTEER: { rank: MEMBER, scope: personal }\n  MANAGER: { rank: MANAGER }\n  ADMIN: { rank: ADMIN }\n" +
			"  SUPER_ADMIN: { rank: PLATFORM, scope: platform, rules: [{ allow: manage, subject: all }] }\n", 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Source: c.source, Demo: true})
			everyRoleSignsIn(t, s)
			got := s.SignIn("super_admin@example.org").Do("{ organizations { totalCount } }").OK(t).Get("organizations.totalCount").Int()
			if got != c.organizations {
				t.Errorf("%d organizations, want %d", got, c.organizations)
			}
		})
	}
}

func TestFieldworkHasWorkForTodayAtAnyHour(t *testing.T) {
	for _, now := range []time.Time{apptest.Noon.Add(-12 * time.Hour), apptest.Noon.Add(12*time.Hour - time.Second)} {
		t.Run(now.Format(time.TimeOnly), func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Preset: "fieldwork", Demo: true, Now: now})
			if got := s.SignIn("volunteer@example.org").Do("{ responses { totalCount } }").OK(t); got.Get("responses.totalCount").Int() != 3 {
				t.Errorf("the volunteer reads %s, want today's three", got.Body)
			}
			pending := s.SignIn("manager@example.org").Do(`{ memberships(filter: {approvalStatus: PENDING}) {
				nodes { can(action: "update", field: "approvalStatus") } } }`).OK(t)
			if got := pending.Get("memberships.nodes.#.can").Raw; !strings.Contains(got, "true") || !strings.Contains(got, "false") {
				t.Errorf("the manager may approve %s, want some and not others", got)
			}
			s.Arrange(func(ctx context.Context, db *ent.Client) {
				codes := map[string]*ent.ReferralCode{}
				for _, code := range db.ReferralCode.Query().AllX(ctx) {
					codes[code.Code] = code
				}
				for _, response := range db.SurveyResponse.Query().AllX(ctx) {
					if response.CreatedAt.After(now) {
						t.Errorf("a response is from the future: %s", response.CreatedAt)
					}
					if response.ReferralCode == nil {
						continue
					}
					if code := codes[*response.ReferralCode]; code.SpentAt == nil || code.Wave != *response.Wave || code.CreatedAt.After(response.CreatedAt) {
						t.Errorf("%v does not follow from %v", response, code)
					}
				}
			})
		})
	}
}
