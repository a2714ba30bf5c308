package offline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/console/activities"
	"github.com/fieldgate/fieldgate/console/kit"
)

// session is the answer at /offline/state. offline-store.js has its types.
type session struct {
	UserID  string   `json:"userId,omitempty"`
	CSRF    string   `json:"csrf,omitempty"`
	Role    *role    `json:"role,omitempty"`
	Revoked *revoked `json:"revoked,omitempty"`
}

// role is all that a device remembers of a person. Nothing about anyone else belongs in it.
type role struct {
	UserID         string    `json:"userId"`
	MembershipID   string    `json:"membershipId"`
	OrganizationID string    `json:"organizationId"`
	Stamp          string    `json:"stamp"`
	Label          string    `json:"label"`
	Place          string    `json:"place"`
	TimeZone       string    `json:"timeZone"`
	Sections       []section `json:"sections"`
	// Fields are those of the activity form. A role that logs none has none.
	Fields []kit.Field `json:"fields,omitempty"`
}

type section struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	Path  string `json:"path"`
}

type revoked struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
}

func state(p *kit.Page) kit.View {
	var answer session
	if p.SignedIn() {
		answer.UserID = p.Viewer.Text("user.id")
		answer.CSRF, _ = p.Tokens()
	} else if lost := p.Revoked(); lost != "" {
		answer.Revoked = &revoked{ID: lost, Reason: kit.RoleLost}
	}
	if p.Viewer.Has("context") {
		answer.Role = roleOf(p)
	}
	return kit.JSON(answer)
}

func roleOf(p *kit.Page) *role {
	context := p.Viewer.At("context")
	place := []string{context.Text("organization.name"), context.Text("location.name")}
	r := &role{
		UserID: p.Viewer.Text("user.id"), MembershipID: context.Text("membership.id"), OrganizationID: context.Text("organization.id"),
		Label: p.RoleLabel(context.Text("role")), TimeZone: p.Policy().Settings.TimeZone.String(),
		Place: cmp.Or(strings.Trim(strings.Join(place, " · "), " ·"), "All organizations"),
	}
	_, r.Stamp = p.Tokens()
	for _, s := range p.Sections() {
		r.Sections = append(r.Sections, section{s.Text("key"), s.Text("label"), s.Text("path")})
	}
	if p.HasSection("activities") && p.May("create", "Activity") {
		r.Fields = slices.DeleteFunc(activities.OwnFields(p), func(field kit.Field) bool { return field.Omit })
	}
	return r
}
