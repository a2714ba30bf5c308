package policy

import (
	"maps"
	"slices"
)

// clause is a rule for one action on one subject, with one branch of its whenAny.
type clause struct {
	rule    *Rule
	action  string
	subject *Subject
	// fields is nil for a rule that names none.
	fields FieldSet
	terms  []term
}

// term is a condition resolved against a subject.
type term struct {
	condition *Condition
	tests     []test
}

type target struct{ action, subject string }

type clauseIndex map[target][]*clause

func (index clauseIndex) add(clauses []*clause) {
	for _, c := range clauses {
		key := target{c.action, c.subject.Name}
		index[key] = append(index[key], c)
	}
}

// compiler turns the rules of one role, or grants to it, into clauses.
type compiler struct {
	*Problems
	policy *Policy
	role   *Role
}

func (p *parser) compile() {
	for _, role := range p.policy.Roles {
		role.clauses = clauseIndex{}
		c := compiler{p.Problems, p.policy, role}
		for _, rule := range role.AllRules() {
			role.clauses.add(c.clauses(rule))
		}
	}
	for _, condition := range p.policy.Conditions {
		compiler{Problems: p.Problems, policy: p.policy}.checkFitsSomeSubject(condition)
	}
}

func (c compiler) clauses(rule *Rule) []*clause {
	var clauses []*clause
	subjects, everySubject := c.subjects(rule)
	for _, subject := range subjects {
		actions := c.actions(rule, subject, everySubject)
		named := c.fields(rule, subject)
		if named != nil {
			if slices.ContainsFunc(rule.Actions, func(action Name) bool { return action.Text == Delete }) {
				c.add(rule.Fields[0].Line, "fields", "a row is deleted whole, so a rule for delete cannot name fields")
			}
			actions = slices.DeleteFunc(actions, func(action string) bool { return action == Delete })
		}
		for _, terms := range c.branches(rule, subject) {
			for _, action := range actions {
				next := &clause{rule: rule, action: action, subject: subject, terms: terms}
				next.fields = c.reach(next, named)
				if subject.Governed() && slices.Contains(c.policy.Actions(subject), action) {
					clauses = append(clauses, next)
				}
				if twin := c.onMembership(next); twin != nil {
					clauses = append(clauses, twin)
				}
			}
		}
	}
	return clauses
}

func (c compiler) subjects(rule *Rule) (subjects []*Subject, every bool) {
	served := c.policy.Subjects()
	for _, name := range rule.Subjects {
		if name.Text == All {
			every = true
			continue
		}
		subject := c.policy.Catalog.Subject(name.Text)
		switch {
		case subject == nil || subject.Traits.Internal:
			valid := []string{All}
			for _, s := range served {
				valid = append(valid, s.Name)
			}
			c.unknown("subject", "subject", name, valid)
		case !c.policy.HasModule(subject.Traits.Module):
			c.add(name.Line, "subject", "the subject %s needs the module %s", subject.Name, subject.Traits.Module)
		default:
			subjects = append(subjects, subject)
		}
	}
	if every {
		subjects = slices.DeleteFunc(served, func(s *Subject) bool { return !s.Governed() })
	}
	return subjects, every
}

func (c compiler) actions(rule *Rule, subject *Subject, everySubject bool) []string {
	var actions []string
	offered := c.policy.Actions(subject)
	for _, name := range rule.Actions {
		switch {
		case name.Text == Manage:
			actions = append(actions, offered...)
		case slices.Contains(offered, name.Text), !everySubject && slices.Contains(standardActions, name.Text):
			actions = append(actions, name.Text)
		case !everySubject:
			c.unknown("action", "action on "+subject.Name, name, append(offered, Manage))
		case !slices.Contains(c.policy.ActionNames(), name.Text):
			c.unknown("action", "action", name, c.policy.ActionNames())
		}
	}
	slices.Sort(actions)
	return slices.Compact(actions)
}

// fields resolves the fields and groups that a rule names. It is nil when it names none.
func (c compiler) fields(rule *Rule, subject *Subject) FieldSet {
	if len(rule.Fields) == 0 {
		return nil
	}
	named := FieldSet{}
	for _, name := range rule.Fields {
		members, isGroup := c.policy.Groups[name.Text]
		if !isGroup {
			members = []string{name.Text}
		}
		for _, member := range members {
			if canonical, ok := subject.Field(member); ok {
				named[canonical] = true
			} else {
				valid := append(subject.FieldNames(), slices.Sorted(maps.Keys(c.policy.Groups))...)
				valid = slices.DeleteFunc(valid, func(v string) bool { return v == name.Text })
				c.unknown("fields", "field of "+subject.Name, Name{member, name.Line}, valid)
			}
		}
	}
	return named
}

// reach widens the named fields to those that give them away, and checks them against the schema's promises.
func (c compiler) reach(cl *clause, named FieldSet) FieldSet {
	if named == nil {
		return nil
	}
	subject, rule, fields := cl.subject, cl.rule, maps.Clone(named)
	if cl.action == Read {
		for derived, source := range subject.Traits.Derived {
			fields[source] = fields[source] || rule.Deny && named[derived]
		}
		for derived, source := range subject.Traits.Derived {
			fields[derived] = fields[derived] || fields[source]
		}
		for guarded, lesser := range subject.Traits.HiddenWith {
			fields[guarded] = fields[guarded] || rule.Deny && fields[lesser]
		}
		maps.DeleteFunc(fields, func(_ string, in bool) bool { return !in })
	}
	for _, field := range named.Names() {
		guard := subject.Guard(cl.action, field)
		if subject.Name == User && InMembership(field) {
			guard = c.policy.Catalog.Subject(Membership).Guard(cl.action, field)
		}
		switch {
		case rule.Deny && cl.action == Read && subject.shown[field]:
			c.add(rule.Fields[0].Line, "fields", "%s.%s comes with every row and cannot be hidden; deny the whole row instead", subject.Name, field)
		case !rule.Deny && rule.GrantID == "" && c.role.Rank != 0 && !guard.Self && !guard.Admits(c.role.Rank):
			c.add(rule.Fields[0].Line, "fields", "to %s %s.%s takes the rank %s, and the role %s has the rank %s",
				cl.action, subject.Name, field, guard.AtLeast, c.role.Name, c.role.Rank)
		}
	}
	return fields
}

// branches returns one list of terms for each way in which a rule can apply.
func (c compiler) branches(rule *Rule, subject *Subject) [][]term {
	problemsBefore := len(c.List)
	required := c.terms(rule.When, subject)
	branches := [][]term{required}
	if len(rule.WhenAny) > 0 {
		branches = nil
		for _, alternative := range c.terms(rule.WhenAny, subject) {
			branches = append(branches, append(slices.Clone(required), alternative))
		}
	}
	if c.role.Scope == ScopePersonal && !rule.Deny && len(c.List) == problemsBefore {
		for _, terms := range branches {
			if !slices.ContainsFunc(terms, func(t term) bool { return namesOnlyUser(t.tests) }) {
				c.add(rule.Line, "conditions", "the role %s is personal, so each of its rules needs a condition on $user", c.role.Name)
			}
		}
	}
	return branches
}

func (c compiler) terms(names []Name, subject *Subject) []term {
	var terms []term
	for _, name := range names {
		condition := c.policy.Condition(name.Text)
		if condition == nil {
			var valid []string
			for _, known := range c.policy.Conditions {
				valid = append(valid, known.Name)
			}
			c.unknown("conditions", "condition", name, valid)
			continue
		}
		inner := compiler{Problems: &Problems{}, policy: c.policy}
		terms = append(terms, term{condition, inner.tests(condition.Match, subject)})
		for _, problem := range inner.List {
			if name.Line == 0 {
				c.add(0, "conditions", "%s does not fit %s: %s", condition.Name, subject.Name, problem.Message)
			} else {
				c.add(problem.Line, "conditions", "%s (%s is used on %s on line %d)", problem.Message, condition.Name, subject.Name, name.Line)
			}
		}
	}
	return terms
}

// onMembership restates a rule on User for the part of a person that is stored in their membership.
func (c compiler) onMembership(cl *clause) *clause {
	if cl.subject.Name != User {
		return nil
	}
	twin := &clause{rule: cl.rule, action: cl.action, subject: c.policy.Catalog.Subject(Membership)}
	if cl.action != Create {
		twin.fields = FieldSet{}
		for _, field := range membershipFields {
			if cl.fields[field] {
				twin.fields[field] = true
			}
		}
		if len(twin.fields) == 0 {
			return nil
		}
	}
	for _, t := range cl.terms {
		moved := term{condition: t.condition}
		for _, one := range t.tests {
			if !one.viaMembership {
				one = test{link: twin.subject.Link("user"), nested: []test{one}}
			}
			one.viaMembership = false
			moved.tests = append(moved.tests, one)
		}
		twin.terms = append(twin.terms, moved)
	}
	return twin
}
