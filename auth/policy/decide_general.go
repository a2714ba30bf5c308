package policy

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/text"
)

// RowsOf selects the rows on which a rule applies to a field, or with "" to the row as a whole.
func (a *Access) RowsOf(rule *Bound, action string, subject *Subject, field string) Expr {
	return AllOf(rule.Where, a.Covers(rule, action, subject, field))
}

// Usable returns the allowing rules that can apply to some row and that no denial cancels outright.
func (a *Access) Usable(action string, subject *Subject, field string) []*Bound {
	rules := a.Rules(action, subject)
	denied := Expr(Never)
	for _, rule := range rules {
		if rule.Deny {
			denied = AnyOf(denied, a.RowsOf(rule, action, subject, field))
		}
	}
	return slices.DeleteFunc(slices.Clone(rules), func(rule *Bound) bool {
		rows := a.RowsOf(rule, action, subject, field)
		return rule.Deny || Is(rows, Never) || !rule.Inalienable && entails(rows, denied)
	})
}

// DecideInGeneral says whether an action is allowed on any row, and on which.
func (a *Access) DecideInGeneral(action string, subject *Subject, field string) Decision {
	deed := Deed(action, field, indefinite(subject.Traits.Noun))
	var cases []string
	for _, rule := range a.Usable(action, subject, field) {
		when := text.List(rule.Says(), "and")
		if rule.Inalienable {
			when = "it is your own"
		}
		if when == "" {
			return Decision{Allowed: true, By: rule, Reason: "You may " + deed + "."}
		}
		if !slices.Contains(cases, when) {
			cases = append(cases, when)
		}
	}
	if len(cases) > 0 {
		return Decision{Allowed: true, Reason: "You may " + deed + " when " + strings.Join(cases, ", or when ") + "."}
	}
	rules := a.Rules(action, subject)
	for _, rule := range rules {
		if rule.Deny || Is(a.Covers(rule, action, subject, field), Never) {
			continue
		}
		rows := a.RowsOf(rule, action, subject, field)
		if says := rule.Says(); Is(rows, Never) && len(says) > 0 {
			return Decision{Reason: "You may " + deed + " only when " + text.List(says, "and") + ", and that holds for none."}
		}
		for _, denial := range rules {
			if denial.Deny && !Is(rows, Never) && entails(rows, a.RowsOf(denial, action, subject, field)) {
				return Decision{By: denial, Reason: sentence(cmp.Or(denial.Because, "You may not "+deed))}
			}
		}
	}
	return Decision{Reason: Impossible(action, subject, field)}
}

// entails reports whether it is plain from their form that every row passing a passes b.
func entails(a, b Expr) bool {
	if Is(a, Never) || Is(b, Always) || Equal(a, b) {
		return true
	}
	switch b := b.(type) {
	case And:
		return !slices.ContainsFunc(b, func(part Expr) bool { return !entails(a, part) })
	case Or:
		if slices.ContainsFunc(b, func(part Expr) bool { return entails(a, part) }) {
			return true
		}
	}
	switch a := a.(type) {
	case And:
		return slices.ContainsFunc(a, func(part Expr) bool { return entails(part, b) })
	case Or:
		return !slices.ContainsFunc(a, func(part Expr) bool { return !entails(part, b) })
	case *Exists:
		other, same := b.(*Exists)
		return same && a.Link == other.Link && entails(a.Where, other.Where)
	}
	return false
}
