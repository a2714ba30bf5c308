package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Question asks whether an action is allowed on a row, or on one field of it.
type Question struct {
	Action string
	Row    Row
	Field  string
	// After is the row as a change would leave it.
	After Row
}

// Decision answers a Question.
type Decision struct {
	Allowed bool
	// Reason is a sentence for the person. Unless they may read the row, it must not reach them.
	Reason string
	// Failed names the conditions that the nearest rule failed on.
	Failed []string
	// By is the rule that decided. It is nil when none applied.
	By *Bound
}

// Decide answers a question and says why. An error denies.
func (a *Access) Decide(q Question, facts Facts) (Decision, error) {
	d := decider{Access: a, Question: q, subject: a.Policy.Catalog.Subject(q.Row.RowType()), facts: facts}
	decision := d.decide()
	if d.err != nil {
		return Decision{}, d.err
	}
	return decision, nil
}

type decider struct {
	*Access
	Question
	subject *Subject
	facts   Facts
	err     error
}

func (d *decider) passes(e Expr, row Row) bool {
	holds, err := Eval(e, row, d.facts)
	d.err = cmp.Or(d.err, err)
	return holds
}

func (d *decider) decide() Decision {
	var denial, allowance *Bound
	var covering []*Bound
	escapes := false
	for _, rule := range d.Rules(d.Action, d.subject) {
		if !d.passes(d.Covers(rule, d.Action, d.subject, d.Field), d.Row) {
			continue
		}
		if !rule.Deny && rule.Rule != nil {
			covering = append(covering, rule)
		}
		switch {
		case !d.passes(rule.Where, d.Row):
		case rule.Inalienable:
			return Decision{Allowed: true, By: rule, Reason: "Everyone may " + d.deed() + " when it is their own."}
		case rule.Deny:
			denial = cmp.Or(denial, rule)
		case allowance != nil:
		case d.After == nil || d.passes(d.staysInside(rule), d.After):
			allowance = rule
		default:
			escapes = true
		}
	}
	switch {
	case denial != nil:
		return Decision{By: denial, Reason: sentence(cmp.Or(denial.Because, "You may not "+d.deed()+d.given(denial, " because ")))}
	case allowance != nil:
		return Decision{Allowed: true, By: allowance, Reason: "You may " + d.deed() + d.given(allowance, " because ") + "."}
	}
	return d.nearestMiss(covering, escapes)
}

// staysInside is what a changed row must still pass: the rule, but for the columns that it names.
func (d *decider) staysInside(rule *Bound) Expr {
	named := func(column string) bool {
		return rule.Fields[column] || d.subject.ActionFor(column, "") == d.Action
	}
	return AllOf(binder{access: d.Access, seat: rule.Seat}.where(rule.clause, named), rule.limit.where)
}

// nearestMiss explains a refusal, and names the failed conditions of the rule that came closest.
func (d *decider) nearestMiss(covering []*Bound, escapes bool) Decision {
	var nearest *Bound
	var fewest []string
	var ways [][]string
	for _, rule := range covering {
		b := binder{access: d.Access, seat: rule.Seat}
		if !d.passes(b.where(&clause{subject: d.subject, action: d.Action}, nil), d.Row) {
			continue
		}
		var failed []string
		for _, t := range rule.clause.terms {
			if !d.passes(b.where(&clause{subject: d.subject, action: d.Action, terms: []term{t}}, nil), d.Row) {
				failed = append(failed, t.condition.Name)
			}
		}
		withinLimit := d.passes(rule.limit.where, d.Row) && (d.After == nil || d.passes(rule.limit.where, d.After))
		if len(failed) == 0 && !withinLimit {
			return Decision{Reason: rule.limit.because}
		}
		ways = append(ways, rule.Says())
		if nearest == nil || len(failed) < len(fewest) {
			nearest, fewest = rule, failed
		}
	}
	switch {
	case escapes:
		return Decision{Reason: fmt.Sprintf("That change would take this %s outside what you may change.", d.subject.Traits.Noun)}
	case nearest == nil:
		return Decision{Reason: "Your role may not " + d.deed() + "."}
	}
	return Decision{Failed: fewest, Reason: "You may " + d.deed() + " only when " + alternatives(ways) + "."}
}

// alternatives words the ways to be allowed, without any that asks all that another does.
func alternatives(ways [][]string) string {
	slices.SortStableFunc(ways, func(a, b []string) int { return len(a) - len(b) })
	var worded []string
	for i, way := range ways {
		asksLess := func(other []string) bool {
			return len(other) > 0 && !slices.ContainsFunc(other, func(says string) bool { return !slices.Contains(way, says) })
		}
		if len(way) > 0 && !slices.ContainsFunc(ways[:i], asksLess) {
			worded = append(worded, text.List(way, "and"))
		}
	}
	return strings.Join(worded, ", or when ")
}

func (d *decider) deed() string { return Deed(d.Action, d.Field, "this "+d.subject.Traits.Noun) }

func (d *decider) given(rule *Bound, lead string) string {
	if says := rule.Says(); len(says) > 0 {
		return lead + text.List(says, "and")
	}
	return ""
}

// Says returns the words of the rule's conditions.
func (b *Bound) Says() []string {
	var says []string
	if b.clause != nil {
		for _, t := range b.clause.terms {
			says = append(says, t.condition.Says)
		}
	}
	return says
}

// Deed phrases an action on an object, such as "update the role of this membership".
func Deed(action, field, object string) string {
	if field != "" {
		object = "the " + text.Words(strings.TrimSuffix(field, "Id")) + " of " + object
	}
	verb, manner, _ := strings.Cut(text.Words(action), " ")
	return strings.TrimSpace(verb + " " + object + " " + manner)
}

// Impossible is the reason for refusing an action that no rule of the actor allows.
func Impossible(action string, subject *Subject, field string) string {
	return "Your role may not " + Deed(action, field, indefinite(subject.Traits.Noun)) + "."
}

func indefinite(noun string) string {
	if strings.ContainsAny(noun[:1], "aeio") {
		return "an " + noun
	}
	return "a " + noun
}

func sentence(words string) string {
	if !strings.ContainsAny(words[len(words)-1:], ".!?") {
		words += "."
	}
	return text.Capitalize(words)
}
