package report

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// holder is anyone who holds a role and has no grants.
type holder struct {
	*policy.Access
	role *policy.Role
	// redefined names the conditions whose words may no longer tell the whole story.
	redefined map[string]bool
	renames   renames
}

func holderOf(p *policy.Policy, role *policy.Role) holder {
	return holder{Access: p.Imagine(role), role: role}
}

// way is one branch of one rule. A changed row must pass where before the change, and after afterwards.
type way struct {
	rule         *policy.Rule
	where, after policy.Expr
	says         []string
}

// reach is how far a role gets with one action on one field, or on the row as a whole.
type reach struct {
	allows, denies []way
	// besides holds the ways to read a row, each of which is also a way to reference it.
	besides []way
	// own is set where everyone may do it to what is their own.
	own bool
}

// ways returns every branch of the role's rules that bears on a field, needed or not.
func (h holder) ways(action string, subject *policy.Subject, field string) reach {
	var r reach
	for _, rule := range h.Rules(action, subject) {
		covers := h.Covers(rule, action, subject, field)
		if rule.Rule == nil {
			r.own = r.own || rule.Inalienable && !policy.Is(covers, policy.Never)
			continue
		}
		w := way{rule: rule.Rule, where: h.renames.apply(policy.AllOf(rule.Where, covers)), after: policy.Always}
		if impossible(w.where) {
			continue
		}
		w.says = h.says(rule, action, subject, field)
		if rule.Deny {
			r.denies = append(r.denies, w)
			continue
		}
		if !slices.Contains([]string{policy.Read, policy.Reference, policy.Create, policy.Delete}, action) {
			w.after = h.renames.apply(h.Confines(rule))
		}
		r.allows = append(r.allows, w)
	}
	return r
}

// reach is ways without the allowances that add nothing.
func (h holder) reach(action string, subject *policy.Subject, field string) reach {
	r := h.ways(action, subject, field)
	if action == policy.Reference {
		if read := h.reach(policy.Read, subject, ""); len(read.denies) == 0 {
			r.besides = read.allows
		}
	}
	r.allows = needed(slices.DeleteFunc(r.allows, func(w way) bool { return w.within(r.denies) || w.within(r.besides) }))
	r.denies = needed(r.denies)
	return r
}

func needed(ways []way) []way {
	for i := 0; i < len(ways); i++ {
		if others := slices.Concat(ways[:i], ways[i+1:]); ways[i].within(others) {
			ways, i = others, i-1
		}
	}
	return ways
}

// within reports whether the others, together, reach all that this way does.
func (w way) within(others []way) bool {
	var wide []policy.Expr
	for _, other := range others {
		if implies(w.after, other.after) {
			wide = append(wide, other.where)
		}
	}
	return implies(w.where, policy.AnyOf(wide...))
}

func (w way) meets(others []way) bool {
	return slices.ContainsFunc(others, func(other way) bool { return !impossible(policy.AllOf(w.where, other.where)) })
}

func (h holder) says(rule *policy.Bound, action string, subject *policy.Subject, field string) []string {
	var says []string
	for _, condition := range rule.Conditions() {
		if h.redefined[condition.Name] {
			says = append(says, condition.Says+" ("+condition.Name+" has changed)")
		} else {
			says = append(says, condition.Says)
		}
	}
	conditions, limit := h.Parts(rule)
	if !implies(conditions, h.Covers(rule, action, subject, field)) {
		says = append(says, "it is yours")
	}
	if !implies(conditions, limit) && len(h.Policy.RoleNames(h.cannotAssign)) > 0 {
		var whose []string
		for _, name := range h.role.Assigns {
			whose = append(whose, h.Policy.Role(name).Label)
		}
		barsOwn := func(other *policy.Bound) bool { return other.Rule == nil && other.Deny && other.Fields[field] }
		if subject.Name == policy.Membership && action == policy.Update && !slices.ContainsFunc(h.Rules(action, subject), barsOwn) {
			whose = append(whose, "your own")
		}
		says = append(says, "the role is "+text.List(whose, "or"))
	}
	return says
}

func (h holder) cannotAssign(role *policy.Role) bool {
	return !slices.Contains(h.role.Assigns, role.Name)
}

// fieldsOf lists the fields that the engine checks one by one for an action.
func fieldsOf(action string, subject *policy.Subject) []string {
	return slices.DeleteFunc(subject.FieldNames(), func(field string) bool {
		canonical, _ := subject.Field(field)
		column := subject.Column(field)
		switch {
		case canonical != field:
			return true
		case action == policy.Read:
			return subject.AlwaysShown(field)
		case action == policy.Update:
			return !subject.Updatable(field)
		case action == policy.Create:
			return column == nil || subject.ServerSets(field) || field == policy.OrganizationID ||
				!column.Nullable && !column.HasDefault || subject.ActionFor(field, action) != action
		}
		return subject.ActionFor(field, "") != action
	})
}

func governed(p *policy.Policy) []*policy.Subject {
	return slices.DeleteFunc(p.Subjects(), func(subject *policy.Subject) bool { return !subject.Governed() })
}
