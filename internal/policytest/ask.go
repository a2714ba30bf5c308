package policytest

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// answer is the engine's verdict on a case, with the questions that it took.
type answer struct {
	policy.Decision
	asked []policy.Question
}

func refusal(reason string) answer { return answer{Decision: policy.Decision{Reason: reason}} }

// ask puts to the engine all that the real operation would.
func (w *world) ask(ctx context.Context, viewer *auth.Viewer, c expectation) (answer, error) {
	if viewer.Obstacle != nil {
		return refusal(viewer.Obstacle.Error()), nil //nolint:nilerr // The obstacle is the answer.
	}
	if c.isNew {
		c.row = stamped(c, viewer.Access)
	}
	var a answer
	for _, q := range c.questions() {
		restated, err := guard.RealQuestions(ctx, q)
		if len(restated) == 0 {
			return refusal("No update can change " + q.Field + "."), err
		}
		for _, q := range restated {
			a.asked = append(a.asked, q)
			if a.Decision, err = guard.Decide(ctx, q); err != nil || !a.Allowed {
				return a, err
			}
		}
	}
	if !creates(c.action) && c.action != policy.Reference {
		isIt := guard.Where(policy.OneOf(c.row.subject.Column(policy.ID), c.row.text(policy.ID)))
		if found, err := ent.FromContext(ctx).Select(ctx, c.row.subject.Name, isIt); len(found) == 0 {
			return refused("They may not read the row.", err)
		}
	}
	if reason, err := w.checkReferences(ctx, c); reason != "" {
		return refused(reason, err)
	}
	return a, nil
}

func refused(reason string, err error) (answer, error) {
	if err != nil && fault.From(err).Code == fault.Forbidden {
		err = nil
	}
	return refusal(reason), err
}

// stamped gives a new row what the server would.
func stamped(c expectation, access *policy.Access) *row {
	r := c.row.with(nil)
	if r.subject.Column(policy.CreatedByID) != nil {
		r.values[policy.CreatedByID] = access.Actor.UserID
	}
	_, placed := c.changes[policy.OrganizationID]
	_, located := c.changes[policy.LocationID]
	seat := access.Actor.Seats[0]
	if !placed && c.changes[policy.LocationID] == nil && r.subject.Traits.Parent == "" && r.values[policy.OrganizationID] != nil {
		if seat.OrganizationID != "" {
			r.values[policy.OrganizationID] = seat.OrganizationID
		} else if seat.Role.Scope == policy.ScopePersonal {
			r.values[policy.OrganizationID] = nil
		}
	}
	if location := guard.DefaultLocation(access, r.text(policy.OrganizationID)); !located && location != "" {
		r.values[policy.LocationID] = location
	}
	return r
}

func (r *row) with(changes map[string]policy.Value) *row {
	changed := *r
	changed.values = maps.Clone(r.values)
	maps.Copy(changed.values, changes)
	return &changed
}

func (c expectation) questions() []policy.Question {
	var questions []policy.Question
	if c.isNew || c.field != "" || len(c.changes) == 0 {
		questions = append(questions, policy.Question{Action: c.action, Row: c.row, Field: c.field})
	}
	for _, name := range slices.Sorted(maps.Keys(c.changes)) {
		subject, value := c.row.subject, c.changes[name]
		column := subject.Column(name)
		switch {
		case !c.isNew:
			questions = append(questions, policy.Question{Action: c.action, Row: c.row, Field: name, After: c.row.with(c.changes)})
		// As in a real create, neither what the row cannot do without nor a default counts as the person's choice.
		case value == nil, name == policy.OrganizationID, subject.ServerSets(name), !column.Nullable && !column.HasDefault,
			column.HasDefault && fmt.Sprint(value) == column.Default:
		default:
			questions = append(questions, policy.Question{Action: subject.ActionFor(name, c.action), Row: c.row, Field: name})
		}
	}
	return questions
}

// checkReferences says why the person may not name one of the rows that the case gives as a value.
func (w *world) checkReferences(ctx context.Context, c expectation) (string, error) {
	subject, after := c.row.subject, c.row.with(c.changes)
	for _, column := range slices.Sorted(maps.Keys(c.changes)) {
		link, target := subject.LinkThrough(column), w.byID[after.text(column)]
		// A new membership covers its account.
		if link == nil || target == nil || subject.ServerSets(column) || subject.Name == policy.Membership && column == policy.UserID {
			continue
		}
		if _, err := guard.Referenced(ctx, link.Target, target.text(policy.ID)); err != nil {
			return "They may neither read nor reference that " + link.Target.Traits.Noun + ".", err
		}
		if organization := guard.OrganizationOf(subject, after); !w.belongs(target, organization) {
			return "That " + link.Target.Traits.Noun + " belongs to another organization.", nil
		}
	}
	return "", nil
}

func (w *world) belongs(r *row, organizationID string) bool {
	if r.subject.Name != policy.User {
		return guard.OrganizationOf(r.subject, r) == organizationID
	}
	return organizationID == "" || slices.ContainsFunc(w.rows, func(m *row) bool {
		return m.subject.Name == policy.Membership && m.text(policy.UserID) == r.text(policy.ID) && w.belongs(m, organizationID)
	})
}
