package explain

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// checkTellable refuses a question about someone else whose answer would give away a field that the asker may not read.
func (q question) checkTellable(asker, actor context.Context, row policy.Row) error {
	theirs, err := guard.Access(actor)
	if err != nil {
		return err
	}
	own, err := guard.Access(asker)
	if err != nil {
		return err
	}
	questions, err := guard.RealQuestions(actor, policy.Question{Action: q.action, Row: row, Field: q.field})
	if err != nil {
		return err
	}
	for _, asked := range append(questions, policy.Question{Action: policy.Read, Row: row}) {
		subject := guard.SubjectOf(asker, asked.Row)
		for _, tested := range testedBy(subject, theirs.Rules(asked.Action, subject)) {
			shown := !hides(own, tested)
			if tested.subject == q.subject && !tested.linked {
				if shown, err = guard.Shows(asker, row, tested.field); err != nil {
					return err
				}
			}
			if !shown {
				attempt := fault.Attempt{Action: policy.Read, Subject: q.subject.Name, SubjectID: guard.IDOf(row)}
				return fault.Refused(attempt, "The answer depends on a field that you may not read.")
			}
		}
	}
	return nil
}

// testedField is a field that a rule looks at, on its own row or on a linked one.
type testedField struct {
	subject *policy.Subject
	field   string
	linked  bool
}

func testedBy(subject *policy.Subject, rules []*policy.Bound) (found []testedField) {
	var walk func(e policy.Expr, of *policy.Subject, linked bool)
	note := func(column *policy.Column, of *policy.Subject, linked bool) {
		if _, isField := of.Field(column.Name); isField && !of.AlwaysShown(column.Name) && column != of.OrganizationColumn() {
			found = append(found, testedField{of, column.Name, linked})
		}
	}
	walk = func(e policy.Expr, of *policy.Subject, linked bool) {
		var parts []policy.Expr
		switch e := e.(type) {
		case policy.And:
			parts = e
		case policy.Or:
			parts = e
		case policy.Not:
			parts = []policy.Expr{e.Expr}
		case policy.In:
			note(e.Column, of, linked)
		case policy.Range:
			note(e.Column, of, linked)
		case *policy.Exists:
			note(e.Link.Local, of, linked)
			walk(e.Where, e.Link.Target, true)
		}
		for _, part := range parts {
			walk(part, of, linked)
		}
	}
	for _, rule := range rules {
		walk(rule.Where, subject, false)
	}
	return found
}

// hides is for rows that are not at hand: whether the field is denied on any, or allowed on none.
func hides(access *policy.Access, tested testedField) bool {
	canonical, _ := tested.subject.Field(tested.field)
	return !access.PossibleOn(policy.Read, tested.subject, tested.field) ||
		slices.ContainsFunc(access.Rules(policy.Read, tested.subject), func(rule *policy.Bound) bool { return rule.Deny && rule.Fields[canonical] })
}
