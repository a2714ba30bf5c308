package policy_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
)

type row map[string]policy.Value

func (r row) RowType() string                      { return r["type"].(string) }
func (r row) Attribute(column string) policy.Value { return r[column] }

func (r row) with(column string, value policy.Value) row {
	changed := maps.Clone(r)
	changed[column] = value
	return changed
}

var errNoDatabase = errors.New("no database")

type noFacts struct{}

func (noFacts) Holds(*policy.Exists, policy.Row) (bool, error) { return true, errNoDatabase }

var (
	noon     = time.Date(2024, time.June, 5, 19, 0, 0, 0, time.UTC)
	response = row{"type": "SurveyResponse", "organizationId": "org", "locationId": "site", "createdById": "me", "createdAt": noon}
)

func access(p *policy.Policy, role, location string, now time.Time, grants ...policy.Grant) *policy.Access {
	seat := &policy.Seat{MembershipID: "mem", Role: p.Role(role), OrganizationID: "org", LocationID: location, Grants: grants}
	return p.For(policy.Actor{UserID: "me", Seats: []*policy.Seat{seat}, Now: now})
}

func TestADecisionNamesItsRuleOrTheFailedConditions(t *testing.T) {
	p := mustParse(t, valid)
	helper, lead := access(p, "HELPER", "site", noon), access(p, "LEAD", "site", noon)
	granted := func(g policy.Grant) *policy.Access {
		g.ID, g.Subject = "grant", "SurveyResponse"
		return access(p, "HELPER", "site", noon, g)
	}
	theirs, soon := response.with("createdById", "other"), noon.Add(time.Nanosecond)
	both := policy.Grant{Action: "read", Conditions: []string{"HERE", "TODAY"}}
	for _, c := range []struct {
		name    string
		access  *policy.Access
		action  string
		row     row
		allowed bool
		// line and grant name the rule that decides, if one does.
		line           int
		grant          string
		failed, reason string
	}{
		{"all conditions hold", helper, "read", response, true, 20, "", "", "because you created it, it is at your site and it is from today"},
		{"inherited rule", lead, "update", response, true, 20, "", "", "You may update this response"},
		{"one fails", helper, "read", theirs, false, 0, "", "MINE", "only when you created it"},
		{"two fail", helper, "read", theirs.with("createdAt", noon.AddDate(0, 0, -1)), false, 0, "", "MINE TODAY", "only when"},
		{"no rule", helper, "delete", response, false, 0, "", "", "Your role may not delete this response."},
		{"another organization", helper, "read", response.with("organizationId", "other"), false, 0, "", "", "Your role may not"},
		{"deny beats allow", lead, "delete", response, false, 29, "", "", "Another site must do that."},
		{"deny misses", lead, "delete", response.with("locationId", "far"), true, 28, "", "", ""},
		{"deny misses null", lead, "delete", response.with("locationId", nil), true, 28, "", "", ""},
		{"unset variable in an allow", access(p, "HELPER", "", noon), "read", response.with("locationId", nil), false, 0, "", "HERE", ""},
		{"unset variable in a deny", access(p, "LEAD", "", noon), "delete", response, false, 29, "", "", ""},
		{"grant", granted(both), "read", theirs, true, 0, "grant", "", ""},
		{"grant needs both conditions", granted(both), "read", theirs.with("locationId", "far"), false, 0, "", "HERE", ""},
		{"deny grant", granted(policy.Grant{Deny: true, Action: "manage"}), "read", response, false, 0, "grant", "", ""},
		{"grant about to expire", granted(policy.Grant{Action: "read", ExpiresAt: &soon}), "read", theirs, true, 0, "grant", "", ""},
		{"expired grant", granted(policy.Grant{Action: "read", ExpiresAt: &noon}), "read", theirs, false, 0, "", "MINE", ""},
		{"allowance on a lost condition", granted(policy.Grant{Action: "read", Conditions: []string{"GONE"}}), "read", theirs, false, 0, "", "MINE", ""},
		{"denial on a lost condition", granted(policy.Grant{Deny: true, Action: "read", Conditions: []string{"GONE"}}), "read", response, false, 0, "grant", "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, err := c.access.Decide(policy.Question{Action: c.action, Row: c.row}, noFacts{})
			by := &policy.Rule{}
			if d.By != nil {
				by = d.By.Rule
			}
			if err != nil || d.Allowed != c.allowed || by.Line != c.line || by.GrantID != c.grant ||
				!slices.Equal(d.Failed, strings.Fields(c.failed)) || !strings.Contains(d.Reason, c.reason) {
				t.Errorf("got %+v by %+v, error %v", d, by, err)
			}
			listed, err := policy.Eval(c.access.Where(c.action, p.Subject("SurveyResponse"), ""), c.row, noFacts{})
			if err != nil || listed != c.allowed {
				t.Errorf("the filter for lists says %t, error %v", listed, err)
			}
		})
	}
}

func TestAnUpdateMustStayInsideItsRule(t *testing.T) {
	q := policy.Question{Action: "update", Row: response, Field: "locationId", After: response.with("locationId", "far")}
	d, err := access(mustParse(t, valid), "HELPER", "site", noon).Decide(q, noFacts{})
	if err != nil || d.Allowed || !strings.Contains(d.Reason, "outside what you may change") {
		t.Errorf("got %+v, error %v", d, err)
	}
}

func TestAnErrorWhileDecidingDenies(t *testing.T) {
	p := mustParse(t, strings.Replace(valid, "createdById: $user", "survey: { ownerId: $user }", 1))
	d, err := access(p, "HELPER", "site", noon).Decide(policy.Question{Action: "read", Row: response}, noFacts{})
	if d.Allowed || !errors.Is(err, errNoDatabase) {
		t.Errorf("got %+v, error %v", d, err)
	}
}

func TestTodayIsTheCalendarDayInThePolicysZone(t *testing.T) {
	for _, c := range []struct {
		zone, start string
		hours       int
	}{
		{"UTC", "2024-03-10T00:00:00Z", 24},
		{"America/Los_Angeles", "2024-03-10T08:00:00Z", 23},
		{"America/Los_Angeles", "2024-11-03T07:00:00Z", 25},
		{"Asia/Kathmandu", "2024-12-31T18:15:00Z", 24},
		// Midnight is skipped on the first of these days, and comes twice on the second.
		{"America/Havana", "2024-03-10T05:00:00Z", 23},
		{"America/Havana", "2024-11-03T04:00:00Z", 25},
		{"Asia/Beirut", "2024-03-30T22:00:00Z", 23},
		{"America/Santiago", "2024-04-06T03:00:00Z", 25},
	} {
		t.Run(c.zone+" "+c.start, func(t *testing.T) {
			p := mustParse(t, strings.Replace(valid, "America/Los_Angeles", c.zone, 1))
			start, _ := time.Parse(time.RFC3339, c.start)
			next := start.Add(time.Duration(c.hours) * time.Hour)
			for _, now := range []time.Time{start, next.Add(-1)} {
				for created, want := range map[time.Time]bool{start.Add(-1): false, start: true, next.Add(-1): true, next: false} {
					d, err := access(p, "HELPER", "site", now).Decide(policy.Question{Action: "read", Row: response.with("createdAt", created)}, noFacts{})
					if err != nil || d.Allowed != want {
						t.Errorf("at %s, a row of %s: got %+v, error %v", now, created, d, err)
					}
				}
			}
		})
	}
}
