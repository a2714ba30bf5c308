package property

import (
	"fmt"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

// matcher reads conditions for one seat.
type matcher struct {
	viewer
	seat seat
	deny bool
}

// within says whether the seat reaches a row that passes a test. A person is tried with each membership in turn.
func (m matcher) within(r row, passes func(r, membership row) bool) bool {
	here := func(id any) bool { return m.seat.organization == "" || id == m.seat.organization }
	switch r["type"] {
	case "Organization":
		return here(r["id"]) && passes(r, nil)
	case "User":
		return slices.ContainsFunc(append(m.linked(r, "memberships"), nil), func(membership row) bool {
			return here(membership["organizationId"]) && passes(r, membership)
		})
	}
	// A type that has no organization is the platform's, whichever one it is looking at.
	if _, placed := r["organizationId"]; !placed && m.seat.Scope == "platform" {
		return passes(r, nil)
	}
	return here(r["organizationId"]) && passes(r, nil)
}

func (m matcher) matches(match map[string]any, r, membership row) bool {
	for column, wanted := range match {
		holder := r
		if column == map[any]string{"User": "userId", "Location": "locationId", "Organization": "organizationId"}[r["type"]] {
			column = "id"
		}
		if _, own := r[column]; r["type"] == "User" && !own && column != "memberships" {
			holder = membership
		}
		if !m.matchesOne(holder, column, wanted) {
			return false
		}
	}
	return true
}

func (m matcher) matchesOne(r row, column string, wanted any) bool {
	switch wanted := wanted.(type) {
	case map[string]any:
		return r != nil && slices.ContainsFunc(m.linked(r, column), func(next row) bool {
			return m.within(next, func(next, membership row) bool { return m.matches(wanted, next, membership) })
		})
	case []any:
		return slices.ContainsFunc(wanted, func(one any) bool { return m.matchesOne(r, column, one) })
	case nil:
		return r != nil && r[column] == nil
	}
	switch value := r[column]; wanted {
	case "$user":
		return value == m.userID
	case "$location":
		if m.seat.location == "" {
			return m.deny
		}
		return value == m.seat.location
	case "$today":
		if at, isTime := value.(time.Time); isTime {
			value = at.In(m.zone).Format(time.DateOnly)
		}
		return value == apptest.Noon.In(m.zone).Format(time.DateOnly)
	default:
		return value != nil && fmt.Sprint(value) == fmt.Sprint(wanted)
	}
}

func (w *world) linked(r row, edge string) []row {
	link := w.Policy.Subject(r.text("type")).Link(edge)
	if r[link.Local.Name] == nil {
		return nil
	}
	return w.where(link.Target.Name, link.Remote.Name, r[link.Local.Name])
}
