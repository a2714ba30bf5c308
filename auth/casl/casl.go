// Package casl writes a viewer's access as raw rules for the JavaScript library CASL.
// Where CASL cannot say a condition, the rules refuse more than the server does, never less.
package casl

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"reflect"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Rule is CASL's raw rule. The last one that matches decides.
type Rule struct {
	Action     []string   `json:"action"`
	Subject    string     `json:"subject"`
	Fields     []string   `json:"fields,omitempty"`
	Conditions Conditions `json:"conditions,omitempty"`
	Inverted   bool       `json:"inverted,omitempty"`
	Reason     string     `json:"reason,omitempty"`
}

// Rules returns all that the viewer may do, with the variables filled in.
func Rules(access *policy.Access) []Rule {
	rules := []Rule{}
	for _, subject := range access.Policy.Subjects() {
		e := exporter{access: access, subject: subject}
		for _, action := range access.Policy.Actions(subject) {
			e.export(action)
		}
		e.exportReferences()
		rules = append(rules, slices.Concat(e.nameable, e.unnameable, e.allowed, e.denied, e.regardless, e.impossible)...)
	}
	return rules
}

// Version returns a text that changes whenever the rules do.
func Version(rules []Rule) (string, error) {
	encoded, err := json.Marshal(rules)
	sum := sha256.Sum256(encoded)
	return hex.EncodeToString(sum[:12]), err
}

// exporter collects one subject's rules in layers, each of which overrides those before it.
type exporter struct {
	access  *policy.Access
	subject *policy.Subject

	nameable, unnameable, allowed, denied, regardless, impossible []Rule
}

func (e *exporter) export(action string) {
	if action == policy.Reference || !e.exportAs(action, action) {
		return
	}
	// To the server, creating a list of children means adding one to it, which the child's rules decide.
	lists := slices.DeleteFunc(e.subject.FieldNames(), func(field string) bool { return e.subject.Children(field) == nil })
	if action == policy.Create && len(lists) > 0 {
		e.add(&e.impossible, action, policy.Always, Rule{Fields: lists, Inverted: true, Reason: "Ask about the new record itself."})
	}
	if action != policy.Update {
		return
	}
	fixed := slices.DeleteFunc(e.subject.FieldNames(), func(field string) bool {
		canonical, _ := e.subject.Field(field)
		return e.subject.Updatable(canonical)
	})
	e.add(&e.impossible, action, policy.Always, Rule{Fields: fixed, Inverted: true, Reason: "An update of this record cannot change that field."})
}

// exportReferences lets the viewer refer to what they may read, and to the id of what they may only reference.
func (e *exporter) exportReferences() {
	e.exportAs(policy.Read, policy.Reference)
	where, onlyID := e.access.Where(policy.Reference, e.subject, ""), Rule{Fields: []string{policy.ID}}
	if policy.Equal(where, e.access.Where(policy.Read, e.subject, "")) {
		return
	}
	for _, bound := range e.access.Rules(policy.Reference, e.subject) {
		rows := e.access.RowsOf(bound, policy.Reference, e.subject, "")
		if bound.Deny {
			e.add(&e.unnameable, policy.Reference, rows, e.denial(bound))
		} else {
			e.add(&e.nameable, policy.Reference, rows, onlyID)
		}
	}
	// A denial of reading has just overridden those, and must not.
	if slices.ContainsFunc(e.access.Rules(policy.Read, e.subject), func(bound *policy.Bound) bool { return bound.Deny }) {
		e.add(&e.regardless, policy.Reference, where, onlyID)
	}
}

func (e *exporter) denial(bound *policy.Bound) Rule {
	return Rule{Inverted: true, Reason: cmp.Or(bound.Because, "You may not do that to this "+e.subject.Traits.Noun+".")}
}

// exportAs writes the rules of an action under a name, and reports whether any of them allows something.
func (e *exporter) exportAs(action, name string) bool {
	if len(e.access.Usable(action, e.subject, "")) == 0 {
		return false
	}
	for _, bound := range e.access.Rules(action, e.subject) {
		layer, rule := &e.allowed, Rule{}
		switch {
		case bound.Inalienable:
			layer = &e.regardless
		case bound.Deny:
			layer, rule = &e.denied, e.denial(bound)
		}
		for _, part := range e.coverage(bound, action) {
			rule.Fields = part.fields
			e.add(layer, name, policy.AllOf(bound.Where, part.rows), rule)
		}
	}
	return true
}

// covered is some of a rule's fields, with the rows on which the directives let it reach them.
type covered struct {
	fields []string
	rows   policy.Expr
}

func (e *exporter) coverage(bound *policy.Bound, action string) []covered {
	var parts []covered
	for _, field := range e.subject.FieldNames() {
		rows := e.access.Covers(bound, action, e.subject, field)
		if i := slices.IndexFunc(parts, func(part covered) bool { return policy.Equal(part.rows, rows) }); i >= 0 {
			parts[i].fields = append(parts[i].fields, field)
		} else {
			parts = append(parts, covered{[]string{field}, rows})
		}
	}
	wholeRow := policy.Is(e.access.Covers(bound, action, e.subject, ""), policy.Always)
	switch {
	case len(parts) == 1 && wholeRow:
		parts[0].fields = nil
	case action == policy.Update && !bound.Deny && !slices.ContainsFunc(parts, func(part covered) bool { return policy.Is(part.rows, policy.Always) }):
		// The rule opens the row even where it reaches no field. A later layer takes the id back.
		parts = append(parts, covered{[]string{policy.ID}, policy.Always})
	}
	return parts
}

// add writes one rule for each branch of where, since CASL has no "or". Actions share a rule where they can.
func (e *exporter) add(layer *[]Rule, action string, where policy.Expr, rule Rule) {
	for _, conditions := range translate(where, rule.Inverted) {
		i := slices.IndexFunc(*layer, func(other Rule) bool {
			return other.Reason == rule.Reason && slices.Equal(other.Fields, rule.Fields) && reflect.DeepEqual(other.Conditions, conditions)
		})
		if i < 0 {
			rule.Action, rule.Subject, rule.Conditions = []string{action}, e.subject.Name, conditions
			*layer = append(*layer, rule)
		} else if same := &(*layer)[i]; !slices.Contains(same.Action, action) {
			same.Action = append(same.Action, action)
		}
	}
}
