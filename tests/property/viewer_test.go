package property

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// viewer is a person as the oracle sees them.
type viewer struct {
	*world
	userID string
	seats  []seat
	// atLeast is the rank that the root field in use asks for.
	atLeast rank
}

// seat is a role that applies now. It reaches every organization when it has none.
type seat struct {
	role
	organization, location string
	rules                  []rule
}

// viewerOf returns false for someone with no approved membership to act in.
func (w *world) viewerOf(person *apptest.Client, selectedOrganization string) (viewer, bool) {
	v := viewer{world: w, userID: person.UserID}
	for _, m := range w.where("Membership", "userId", person.UserID) {
		chosen := m["id"] == person.MembershipID
		if m["approvalStatus"] != "APPROVED" || !chosen && w.file.Settings.Context != "combined" {
			continue
		}
		s := seat{w.file.Roles[m.text("role")], m.text("organizationId"), m.text("locationId"), w.file.rulesOf(m.text("role"))}
		if s.Scope == "platform" && chosen {
			s.organization = selectedOrganization
		}
		if w.file.Settings.Location == "latestResponse" {
			if latest := v.latestResponse(s.organization).text("locationId"); latest != "" {
				s.location = latest
			}
		}
		for _, g := range w.where("Grant", "membershipId", m["id"]) {
			if until, expires := g["expiresAt"].(time.Time); !expires || apptest.Noon.Before(until) {
				s.rules = append(s.rules, grantRule(g))
			}
		}
		v.seats = append(v.seats, s)
	}
	approved := len(v.seats) > 0
	if name := w.file.Settings.Everyone; name != "" {
		v.seats = append(v.seats, seat{role: w.file.Roles[name], rules: w.file.rulesOf(name)})
	}
	return v, approved
}

func (v viewer) latestResponse(organization string) (latest row) {
	for _, r := range v.where("SurveyResponse", "createdById", v.userID) {
		if r["organizationId"] == organization && (latest == nil || r["createdAt"].(time.Time).After(latest["createdAt"].(time.Time))) {
			latest = r
		}
	}
	return latest
}

func grantRule(g row) rule {
	list := func(column string) (w words) {
		_ = json.Unmarshal([]byte(encode(g[column])), &w)
		return w
	}
	r := rule{Subject: words{g.text("subject")}, Fields: list("fieldNames"), When: list("conditions"), granted: true}
	if g["effect"] == "DENY" {
		r.Deny = words{g.text("action")}
	} else {
		r.Allow = words{g.text("action")}
	}
	return r
}

func encode(value any) string {
	encoded, _ := json.Marshal(value)
	return string(encoded)
}

// through is the viewer inside a root field that asks for a rank.
func (v viewer) through(atLeast rank) viewer {
	v.atLeast = atLeast
	return v
}

func (v viewer) holds(column string, value any) bool {
	return slices.ContainsFunc(v.where("Membership", "userId", v.userID), func(m row) bool { return m[column] == value })
}
