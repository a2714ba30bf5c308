package guard

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Decide answers a question for the viewer.
func Decide(ctx context.Context, q policy.Question) (policy.Decision, error) {
	access, err := Access(ctx)
	if err != nil {
		return policy.Decision{}, err
	}
	return access.Decide(q, facts{ctx})
}

// Require refuses unless the viewer may do the action to the row and to each of the fields.
// The row must be one that the viewer has read or is about to create, since the refusal says why.
func Require(ctx context.Context, action string, row policy.Row, fields ...string) error {
	if len(fields) == 0 {
		fields = []string{""}
	}
	for _, field := range fields {
		if err := require(ctx, policy.Question{Action: action, Row: row, Field: field}); err != nil {
			return err
		}
	}
	return nil
}

func require(ctx context.Context, q policy.Question) error {
	decision, err := Decide(ctx, q)
	if err != nil || decision.Allowed {
		return err
	}
	attempt := fault.Attempt{Action: q.Action, Subject: q.Row.RowType(), Field: q.Field}
	if q.Action != policy.Create {
		attempt.SubjectID, attempt.OrganizationID = IDOf(q.Row), OrganizationOf(SubjectOf(ctx, q.Row), q.Row)
	}
	refusal := fault.Refused(attempt, decision.Reason).On(q.Field)
	refusal.FailedConditions = decision.Failed
	return refusal
}

// RequirePossible refuses when no rule of the viewer's allows the action on any row.
func RequirePossible(ctx context.Context, action, subjectName, field string) error {
	access, err := Access(ctx)
	if err != nil {
		return err
	}
	subject := access.Policy.Catalog.Subject(subjectName)
	if access.PossibleOn(action, subject, field) {
		return nil
	}
	return fault.Refused(fault.Attempt{Action: action, Subject: subjectName, Field: field}, policy.Impossible(action, subject, field))
}

// Allows reports whether the viewer may do the action to a row or, with a field, to that field.
func Allows(ctx context.Context, action string, row policy.Row, field string) (bool, error) {
	access, err := Access(ctx)
	if err != nil {
		return false, err
	}
	return policy.Eval(access.Where(action, access.Policy.Catalog.Subject(row.RowType()), field), row, facts{ctx})
}

// Denies reports whether a denial bars the action on a field of a row, as opposed to no rule allowing it.
func Denies(ctx context.Context, action string, row policy.Row, field string) (bool, error) {
	access, err := Access(ctx)
	if err != nil {
		return true, err
	}
	subject := SubjectOf(ctx, row)
	var denials []policy.Expr
	for _, rule := range access.Rules(action, subject) {
		if rule.Deny {
			denials = append(denials, policy.AllOf(rule.Where, access.Covers(rule, action, subject, field)))
		}
	}
	return policy.Eval(policy.AnyOf(denials...), row, facts{ctx})
}

// Shows reports whether the viewer may read a field of a row that they may read.
func Shows(ctx context.Context, row policy.Row, field string) (bool, error) {
	access, err := Access(ctx)
	if err != nil {
		return false, err
	}
	return policy.Eval(access.Shows(access.Policy.Catalog.Subject(row.RowType()), field), row, facts{ctx})
}

// Can answers the API's field of that name: whether the real operation would be allowed.
func Can(ctx context.Context, row policy.Row, action string, field *string) (bool, error) {
	p, subject, name := Policy(ctx), SubjectOf(ctx, row), ""
	if field != nil {
		name = *field
	}
	if err := CheckNames(p, subject, action, name); err != nil {
		return false, err
	}
	questions, err := RealQuestions(ctx, policy.Question{Action: action, Row: row, Field: name})
	for _, q := range questions {
		if allowed, err := Allows(ctx, q.Action, q.Row, q.Field); err != nil || !allowed {
			return false, err
		}
	}
	return len(questions) > 0, err
}

// CheckNames refuses an action that no subject has, and a field that this subject lacks.
func CheckNames(p *policy.Policy, subject *policy.Subject, action, field string) error {
	if !slices.Contains(p.Actions(subject), action) && !slices.Contains(p.ActionNames(), action) {
		return fault.Invalidf("action", "%s", text.Capitalize(text.Unknown("action", action, p.ActionNames())))
	}
	if _, known := subject.Field(field); field != "" && !known {
		// The nearest name could be one that is hidden from this viewer.
		return fault.Invalidf("field", "Unknown field of %s %q.", subject.Name, text.Clip(field, 60))
	}
	return nil
}

// RealQuestions restates a client's question as those that the real operation would ask, all of which
// must be allowed. There are none when no operation could do it.
func RealQuestions(ctx context.Context, q policy.Question) ([]policy.Question, error) {
	subject := SubjectOf(ctx, q.Row)
	canonical, _ := subject.Field(q.Field)
	switch {
	case q.Action == policy.Manage:
		var each []policy.Question
		for _, action := range Policy(ctx).Actions(subject) {
			each = append(each, policy.Question{Action: action, Row: q.Row, Field: q.Field})
		}
		return each, nil
	case q.Action == policy.Create && subject.Children(q.Field) != nil:
		return addingChild(ctx, q.Row, subject.Children(q.Field))
	case q.Action == policy.Reference:
		if readable, err := Allows(ctx, policy.Read, q.Row, ""); readable || err != nil {
			q.Action = policy.Read
			return []policy.Question{q}, err
		}
	case subject.Name == policy.User && policy.InMembership(canonical) && q.Action == policy.Update:
		membership, err := MembershipOf(ctx, q.Row)
		if membership == nil {
			return nil, err
		}
		q.Row = membership
		return RealQuestions(ctx, q)
	case q.Action == policy.Update && q.Field != "" && !subject.Updatable(canonical):
		return nil, nil
	}
	return []policy.Question{q}, nil
}

// MembershipOf returns the membership that a person's role, approval and location are read from: for
// the viewer, their context; for another, the only one that the viewer may read. It can be nil.
func MembershipOf(ctx context.Context, user policy.Row) (policy.Row, error) {
	access, err := Access(ctx)
	if err != nil {
		return nil, err
	}
	memberships, err := Linked(ctx, user, "memberships")
	if err != nil {
		return nil, err
	}
	if IDOf(user) == access.Actor.UserID {
		for _, membership := range memberships {
			if seats := access.Actor.Seats; len(seats) > 0 && IDOf(membership) == seats[0].MembershipID {
				return membership, nil
			}
		}
	} else if len(memberships) == 1 {
		return memberships[0], nil
	}
	return nil, nil
}
