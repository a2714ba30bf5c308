// Package explain answers whether an action would be allowed, by asking what the real operation asks.
package explain

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// question is an ExplainInput with its names checked.
type question struct {
	action, field string
	subject       *policy.Subject
}

// Answer decides a question for the viewer, or for a membership that they are an admin over.
func Answer(ctx context.Context, input model.ExplainInput) (*model.Decision, error) {
	q, err := parse(guard.Policy(ctx), input)
	if err != nil {
		return nil, err
	}
	decision, err := q.decide(ctx, input.ID.Value(), input.As.Value())
	if err != nil {
		return nil, err
	}
	return &model.Decision{Allowed: decision.Allowed, Reason: decision.Reason, FailedConditions: append([]string{}, decision.Failed...)}, nil
}

func parse(p *policy.Policy, input model.ExplainInput) (question, error) {
	q := question{action: input.Action, field: rows.Value(input.Field.Value()), subject: p.Subject(input.Subject)}
	if q.subject == nil {
		var names []string
		for _, subject := range p.Subjects() {
			names = append(names, subject.Name)
		}
		return q, fault.Invalidf("subject", "%s", text.Capitalize(text.Unknown("subject", input.Subject, names)))
	}
	return q, guard.CheckNames(p, q.subject, q.action, q.field)
}

func (q question) decide(asker context.Context, id, as *string) (policy.Decision, error) {
	actor := asker
	if as != nil {
		var obstacle, err error
		if actor, obstacle, err = onBehalfOf(asker, *as, id == nil); err != nil {
			return policy.Decision{}, err
		}
		if obstacle != nil {
			return policy.Decision{Reason: fault.From(obstacle).Message}, nil
		}
	}
	if id == nil {
		access, err := guard.Access(actor)
		if err != nil {
			return policy.Decision{}, err
		}
		return q.inGeneral(access), nil
	}
	row, err := rows.Node(asker, *id)
	switch {
	case err == nil && row.RowType() == q.subject.Name:
		if as != nil {
			if err := q.checkTellable(asker, actor, row); err != nil {
				return policy.Decision{}, err
			}
		}
		return q.onRow(actor, row)
	case err != nil && !fault.Is(err, fault.Forbidden):
		return policy.Decision{}, err
	case as == nil && q.action == policy.Reference:
		_, err := guard.Referenced(asker, q.subject, *id)
		if !fault.Is(err, fault.Forbidden) {
			return policy.Decision{Allowed: err == nil, Reason: "You may refer to this " + q.subject.Traits.Noun + "."}, err
		}
	}
	return policy.Decision{Reason: fault.Hidden(fault.Attempt{}).Message}, nil
}

// onRow returns the first refusal that the operation would meet, or else the last allowance.
func (q question) onRow(ctx context.Context, row policy.Row) (policy.Decision, error) {
	questions, err := guard.RealQuestions(ctx, policy.Question{Action: q.action, Row: row, Field: q.field})
	if err != nil {
		return policy.Decision{}, err
	}
	// An operation finds its row by reading it.
	if q.action != policy.Create && q.action != policy.Reference {
		if found, err := guard.Decide(ctx, policy.Question{Action: policy.Read, Row: row}); !found.Allowed {
			return found, err
		}
	}
	decision := q.unchangeable()
	for _, asked := range questions {
		if decision, err = guard.Decide(ctx, asked); !decision.Allowed {
			return decision, err
		}
	}
	if q.action == policy.Manage {
		decision.Reason = "You may " + policy.Deed(q.action, q.field, "this "+q.subject.Traits.Noun) + "."
	}
	return decision, nil
}

// inGeneral restates the question as guard.RealQuestions does, with no row at hand.
func (q question) inGeneral(access *policy.Access) policy.Decision {
	canonical, _ := q.subject.Field(q.field)
	switch {
	case q.action == policy.Manage:
		for _, action := range access.Policy.Actions(q.subject) {
			if decision := access.DecideInGeneral(action, q.subject, q.field); !decision.Allowed {
				return decision
			}
		}
		return policy.Decision{Allowed: true, Reason: "You have a rule for every action on this kind of record."}
	case q.action == policy.Reference && len(access.Usable(q.action, q.subject, q.field)) == 0:
		q.action = policy.Read
	case q.action != policy.Update || q.field == "":
	case q.subject.Name == policy.User && policy.InMembership(canonical):
		q.subject = access.Policy.Subject(policy.Membership)
		return q.inGeneral(access)
	case !q.subject.Updatable(canonical):
		return q.unchangeable()
	}
	return access.DecideInGeneral(q.action, q.subject, q.field)
}

func (q question) unchangeable() policy.Decision {
	if canonical, _ := q.subject.Field(q.field); q.subject.Name == policy.User && policy.InMembership(canonical) {
		return policy.Decision{Reason: "That belongs to a membership, so ask about one of this person's memberships."}
	}
	return policy.Decision{Reason: "Nobody can " + policy.Deed(policy.Update, q.field, "any "+q.subject.Traits.Noun) + "."}
}
