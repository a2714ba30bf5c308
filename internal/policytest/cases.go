package policytest

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
)

// actor is a person in one context, with what is expected of them.
type actor struct {
	name     string
	identity auth.Identity
	cases    []expectation
}

type expectation struct {
	line                  int
	allowed               bool
	action, target, field string
	row                   *row
	// changes are the values that an update sets, or that a new row is given.
	changes map[string]policy.Value
	isNew   bool
}

func (w *world) actors() []actor {
	var actors []actor
	total := 0
	for _, e := range w.entries(w.sections["cases"]) {
		a := actor{name: e.key, identity: w.identity(e)}
		for _, verdict := range w.entries(e.value, "can", "cannot") {
			for _, asked := range w.entries(verdict.value) {
				targets := w.items(asked.value)
				if len(targets) == 0 {
					w.fail(asked.line, "%s needs something to be asked about", asked.key)
				}
				for _, target := range targets {
					a.cases = append(a.cases, w.expectations(asked, target, verdict.key == "can")...)
				}
			}
		}
		actors, total = append(actors, a), total+len(a.cases)
	}
	if total == 0 && w.err() == nil {
		w.fail(1, "the file has no cases")
	}
	return actors
}

// identity reads a person, one of their memberships, or "person in organization".
func (w *world) identity(e entry) auth.Identity {
	label, place, placed := strings.Cut(e.key, " in ")
	who := w.find(label, e.line)
	if who == nil {
		return auth.Identity{}
	}
	user, memberships := who, w.memberships[who]
	if who.subject.Name == policy.Membership {
		user, memberships = w.byID[who.text(policy.UserID)], []*row{who}
	}
	if user == nil || user.subject.Name != policy.User {
		w.fail(e.line, "%s is not a person or a membership", label)
		return auth.Identity{}
	}
	identity := auth.Identity{UserID: user.text(policy.ID)}
	if placed {
		if organization := w.find(place, e.line); organization != nil && organization.subject.Name == policy.Organization {
			identity.OrganizationID = organization.text(policy.ID)
		}
	}
	for _, membership := range memberships {
		role := w.policy.Role(membership.text(policy.RoleColumn))
		there := role != nil && role.Scope == policy.ScopePlatform || membership.text(policy.OrganizationID) == identity.OrganizationID
		if !placed || there && identity.OrganizationID != "" {
			identity.MembershipID = membership.text(policy.ID)
			return identity
		}
	}
	if placed {
		w.fail(e.line, "%s holds no role in an organization labelled %s", label, place)
	}
	return identity
}

// expectations reads a target: label, label.field, { label: changes }, Subject or { Subject: columns }.
func (w *world) expectations(asked entry, node *yaml.Node, allowed bool) []expectation {
	c := expectation{line: node.Line, allowed: allowed, target: node.Value}
	var given []entry
	if node.Kind != yaml.ScalarNode {
		pairs := w.entries(node)
		if len(pairs) != 1 {
			w.fail(node.Line, "write a row with values as { label: { column: value } }")
			return nil
		}
		c.target, given = pairs[0].key, w.entries(pairs[0].value)
	}
	label, field, _ := strings.Cut(c.target, ".")
	if subject := w.policy.Subject(label); subject != nil {
		c.row, c.isNew = w.propose(subject, c.line, given), true
		w.fill(c.row)
	} else if c.row = w.find(label, c.line); c.row == nil {
		return nil
	}
	subject := c.row.subject
	if _, known := subject.Field(field); field != "" && !known {
		w.unknown(c.line, "field of "+subject.Name, field, subject.FieldNames())
	}
	c.field, c.changes = field, w.values(subject, given)
	for _, e := range given {
		c.target += fmt.Sprintf(" %s=%s", e.key, e.value.Value)
	}
	var list []expectation
	for _, c.action = range w.actions(asked, subject) {
		switch {
		case c.isNew && !creates(c.action):
			w.fail(c.line, "to %s takes the label of a row, and %s is a subject", c.action, label)
		case len(given) > 0 && !c.isNew && !modifies(c.action):
			w.fail(c.line, "%s changes no values of %s", c.action, label)
		}
		list = append(list, c)
	}
	return list
}

func (w *world) actions(asked entry, subject *policy.Subject) []string {
	var actions []string
	offered := w.policy.Actions(subject)
	for name := range strings.SplitSeq(asked.key, ",") {
		switch name = strings.TrimSpace(name); {
		case name == policy.Manage:
			actions = append(actions, offered...)
		case slices.Contains(offered, name):
			actions = append(actions, name)
		default:
			w.unknown(asked.line, "action on "+subject.Name, name, offered)
		}
	}
	return actions
}

// creates is true of create, and of a verb such as createWithoutReferral.
func creates(action string) bool { return strings.HasPrefix(action, policy.Create) }

func modifies(action string) bool {
	return !creates(action) && !slices.Contains([]string{policy.Read, policy.Reference, policy.Delete}, action)
}
