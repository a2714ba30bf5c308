package guard

import (
	"context"
	"fmt"
	"slices"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// check refuses the whole mutation if any part of it is not allowed.
func (w *write) check(ctx context.Context) error {
	changed := w.changedByViewer()
	if w.action() == policy.Create {
		row := proposed{write: w}
		if err := w.checkReferences(ctx, row); err != nil {
			return err
		}
		if err := require(ctx, policy.Question{Action: policy.Create, Row: row}); err != nil {
			return err
		}
		return w.checkFields(ctx, changed, policy.Question{Row: row})
	}
	for _, before := range w.before {
		readable, err := Allows(ctx, policy.Read, before, "")
		if err != nil {
			return err
		}
		if !readable {
			return fault.Hidden(fault.Attempt{Action: w.action(), Subject: w.subject.Name, SubjectID: IDOf(before)})
		}
		// Whether the row is open to the viewer comes first, so that the answer tells nothing of the new values.
		if len(changed) == 0 {
			if err := require(ctx, policy.Question{Action: w.action(), Row: before}); err != nil {
				return err
			}
		}
		if err := w.checkFields(ctx, changed, policy.Question{Row: before}); err != nil {
			return err
		}
		after := proposed{w, before}
		if err := w.checkReferences(ctx, after); err != nil {
			return err
		}
		if err := w.checkFields(ctx, changed, policy.Question{Row: before, After: after}); err != nil {
			return err
		}
	}
	return nil
}

func (w *write) checkFields(ctx context.Context, columns []*policy.Column, q policy.Question) error {
	for _, column := range columns {
		q.Action, q.Field = w.subject.ActionFor(column.Name, w.action()), column.Name
		if err := require(ctx, q); err != nil {
			return err
		}
	}
	return nil
}

func (w *write) changedByViewer() []*policy.Column {
	creating := w.action() == policy.Create
	return slices.DeleteFunc(w.touched(), func(column *policy.Column) bool {
		if w.subject.ServerSets(column.Name) || slices.Contains(w.supplied, column.Name) {
			return true
		}
		if !creating {
			return false
		}
		// Whoever may create a row may give it what it cannot do without.
		value := proposed{write: w}.Attribute(column.Name)
		return value == nil || column.Name == policy.OrganizationID || !column.Nullable && !column.HasDefault ||
			column.HasDefault && fmt.Sprint(value) == column.Default
	})
}

// checkReferences requires each id that the viewer gave to name a row that they may read or
// reference, in the organization of the row that will hold it.
func (w *write) checkReferences(ctx context.Context, row proposed) error {
	organizationID := OrganizationOf(w.subject, row)
	for _, column := range w.touched() {
		link, id := w.subject.LinkThrough(column.Name), Text(row, column.Name)
		isParent := link != nil && link.Name == w.subject.Traits.Parent && row.base == nil
		if link == nil || id == "" || isParent || w.subject.ServerSets(column.Name) || slices.Contains(w.supplied, column.Name) {
			continue
		}
		target, err := Referenced(ctx, link.Target, id)
		if err != nil {
			return err
		}
		// A type that has no organization is the platform's, and may name any.
		together := OrganizationOf(link.Target, target) == organizationID || w.subject.OrganizationColumn() == nil
		if link.Target.Name == policy.User {
			// A membership is what puts a person in an organization.
			if together = organizationID == "" || w.subject.Name == policy.Membership; !together {
				if together, err = isMember(ctx, link.Target, target, organizationID); err != nil {
					return err
				}
			}
		}
		if !together {
			attempt := fault.Attempt{Action: policy.Reference, Subject: link.Target.Name, SubjectID: id}
			return fault.Refused(attempt, "That "+link.Target.Traits.Noun+" belongs to another organization.").On(column.Name)
		}
	}
	return nil
}

func isMember(ctx context.Context, user *policy.Subject, row policy.Row, organizationID string) (bool, error) {
	link := user.Link("memberships")
	return facts{ctx}.Holds(&policy.Exists{Link: link, Where: policy.OneOf(link.Target.OrganizationColumn(), organizationID)}, row)
}

// Referenced returns a row that the viewer may name in an input. They may not be allowed
// to read it, so nothing in it may reach them.
func Referenced(ctx context.Context, subject *policy.Subject, id string) (policy.Row, error) {
	access, err := Access(ctx)
	if err != nil {
		return nil, err
	}
	nameable := policy.AnyOf(access.Where(policy.Read, subject, ""), access.Where(policy.Reference, subject, ""))
	rows, err := requestOf(ctx).Source.Select(door.Open(ctx, door.HiddenRows), subject.Name,
		Where(policy.AllOf(policy.OneOf(subject.Column(policy.ID), id), nameable)))
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fault.Hidden(fault.Attempt{Action: policy.Reference, Subject: subject.Name, SubjectID: id})
	}
	return rows[0], nil
}
