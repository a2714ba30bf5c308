package guard

import (
	"context"
	"slices"
	"time"

	"entgo.io/ent"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ids"
)

// stamp sets the id, timestamps, creator, organization and default location.
func (w *write) stamp(ctx context.Context) error {
	m, now := w.mutation, clock.Now(ctx)
	if m.Op().Is(ent.OpDelete | ent.OpDeleteOne) {
		return nil
	}
	if err := m.SetField("updated_at", now); err != nil || !m.Op().Is(ent.OpCreate) {
		return err
	}
	row := proposed{write: w}
	if given, ok := row.Attribute(policy.CreatedAt).(time.Time); ok && door.IsOpen(ctx) {
		now = given
	}
	if err := m.SetField("created_at", now); err != nil {
		return err
	}
	m.SetID(ids.New(w.subject.Traits.Prefix, now))
	if door.IsOpen(ctx) {
		return nil
	}
	access, err := Access(ctx)
	if err != nil {
		return err
	}
	if err := w.supply(policy.CreatedByID, access.Actor.UserID); err != nil {
		return err
	}
	if err := w.place(ctx); err != nil {
		return err
	}
	if !w.leftOut(policy.LocationID) {
		return nil
	}
	return w.supply(policy.LocationID, DefaultLocation(access, Text(row, policy.OrganizationID)))
}

func (w *write) leftOut(name string) bool {
	column := w.subject.Column(name)
	return column != nil && !slices.Contains(w.touched(), column)
}

func (w *write) supply(name, value string) error {
	column := w.subject.Column(name)
	if column == nil {
		return nil
	}
	w.supplied = append(w.supplied, name)
	if value == "" {
		return w.mutation.ResetField(column.SQL)
	}
	return w.mutation.SetField(column.SQL, value)
}

// place gives a new row its parent's organization or, where none was named, the context's.
func (w *write) place(ctx context.Context) error {
	row := proposed{write: w}
	if link := w.subject.Link(w.subject.Traits.Parent); link != nil {
		parent, err := Referenced(ctx, link.Target, Text(row, link.Local.Name))
		if err != nil {
			return err
		}
		return w.supply(policy.OrganizationID, OrganizationOf(link.Target, parent))
	}
	if !w.leftOut(policy.OrganizationID) {
		return nil
	}
	organizationID, err := DefaultOrganization(ctx, w.subject, Text(row, policy.LocationID))
	if err != nil {
		return err
	}
	return w.supply(policy.OrganizationID, organizationID)
}

// DefaultOrganization returns the one organization in which the viewer could mean to create a row,
// or "" for a personal row. A location, if one was named, settles it.
func DefaultOrganization(ctx context.Context, subject *policy.Subject, locationID string) (string, error) {
	access, err := Access(ctx)
	if err != nil {
		return "", err
	}
	if locationID != "" {
		location, err := Referenced(ctx, access.Policy.Subject(policy.Location), locationID)
		if err != nil {
			return "", err
		}
		return Text(location, policy.OrganizationID), nil
	}
	var candidates []string
	everywhere := false
	for _, rule := range access.Rules(policy.Create, subject) {
		if rule.Deny || rule.Seat == nil {
			continue
		}
		everywhere = everywhere || rule.Seat.Role.Scope == policy.ScopePlatform && rule.Seat.OrganizationID == ""
		if rule.Seat.OrganizationID != "" {
			candidates = append(candidates, rule.Seat.OrganizationID)
		}
	}
	if everywhere {
		firstTwo, err := requestOf(ctx).Source.Select(ctx, policy.Organization, func(s *sql.Selector) { s.Limit(2) })
		if err != nil {
			return "", err
		}
		for _, organization := range firstTwo {
			candidates = append(candidates, IDOf(organization))
		}
	}
	slices.Sort(candidates)
	switch candidates = slices.Compact(candidates); {
	case len(candidates) == 1:
		return candidates[0], nil
	case len(candidates) == 0 && !everywhere:
		return "", nil
	}
	return "", fault.Invalidf(policy.OrganizationID, "Say which organization this %s belongs to.", subject.Traits.Noun)
}

// DefaultLocation returns the viewer's $location in an organization, or "" where they have none or several.
func DefaultLocation(access *policy.Access, organizationID string) string {
	found := ""
	for _, seat := range access.Actor.Seats {
		if seat.OrganizationID != organizationID || seat.LocationID == "" {
			continue
		}
		if found != "" && found != seat.LocationID {
			return ""
		}
		found = seat.LocationID
	}
	return found
}
