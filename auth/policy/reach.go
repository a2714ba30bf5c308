package policy

import "slices"

// ViewerID stands for $user in a Reach, which is the same for every viewer.
type ViewerID struct{}

// Reach is the policy coarsened to organizations and owners, for a second wall in the database.
// It takes in every row that a rule or a grant could allow, and every row that their conditions look at.
type Reach struct {
	// Platform is whether platform roles have any business with the subject.
	Platform bool
	// Personal selects the rows that personal roles reach, and Granted those that a grant to one could.
	Personal, Granted Expr
}

// Reaches returns the Reach of each served subject, by name.
func (p *Policy) Reaches() map[string]*Reach {
	reaches := map[string]*Reach{}
	for _, subject := range p.Subjects() {
		reaches[subject.Name] = &Reach{Personal: Never, Granted: Never}
	}
	for _, subject := range p.Subjects() {
		grantable := p.conditionsOn(subject)
		if p.concernsPlatform(subject) {
			reaches[subject.Name].Platform = true
			eachTarget(slices.Concat(grantable...), func(s *Subject) { reaches[s.Name].Platform = true })
		}
		for _, role := range p.Roles {
			if role.Scope != ScopePersonal {
				continue
			}
			for _, action := range p.Actions(subject) {
				var branches [][]test
				for _, cl := range role.clauses[target{action, subject.Name}] {
					branches = append(branches, cl.tests())
				}
				spread(subject, branches, func(s *Subject) *Expr { return &reaches[s.Name].Personal })
				spread(subject, grantable, func(s *Subject) *Expr { return &reaches[s.Name].Granted })
			}
		}
	}
	// People are placed by their memberships.
	reaches[Membership].Platform = reaches[Membership].Platform || reaches[User].Platform
	return reaches
}

// concernsPlatform reports whether some platform role has a rule for a subject.
func (p *Policy) concernsPlatform(subject *Subject) bool {
	return slices.ContainsFunc(p.Roles, func(role *Role) bool {
		hasRule := func(action string) bool { return len(role.clauses[target{action, subject.Name}]) > 0 }
		return role.Scope == ScopePlatform && slices.ContainsFunc(p.Actions(subject), hasRule)
	})
}

// CanFound reports whether some role may create an organization.
func (p *Policy) CanFound() bool {
	return slices.ContainsFunc(p.Roles, func(role *Role) bool { return len(role.clauses[target{Create, Organization}]) > 0 })
}

func (c *clause) tests() []test {
	var tests []test
	for _, t := range c.terms {
		tests = append(tests, t.tests...)
	}
	return tests
}

// conditionsOn returns the tests of each named condition that fits a subject.
func (p *Policy) conditionsOn(subject *Subject) [][]test {
	var fitting [][]test
	for _, condition := range p.Conditions {
		trial := compiler{Problems: &Problems{}, policy: p}
		if tests := trial.tests(condition.Match, subject); len(trial.List) == 0 && subject.Governed() {
			fitting = append(fitting, tests)
		}
	}
	return fitting
}

func eachTarget(tests []test, visit func(*Subject)) {
	for _, t := range tests {
		if t.link != nil {
			visit(t.link.Target)
			eachTarget(t.nested, visit)
		}
	}
}

// spread adds to a subject's reach the rows that each branch ties to $user, and to other subjects' the rows
// that the branches look at. A denial that could not see those rows would silently stop denying.
func spread(subject *Subject, branches [][]test, reachOf func(*Subject) *Expr) {
	owned := Expr(Never)
	for _, tests := range branches {
		owned = union(owned, tiedToUser(subject, tests))
	}
	*reachOf(subject) = union(*reachOf(subject), owned)
	for _, tests := range branches {
		spreadAlongEdges(subject, owned, tests, reachOf)
	}
}

func spreadAlongEdges(subject *Subject, owned Expr, tests []test, reachOf func(*Subject) *Expr) {
	for _, t := range tests {
		if t = throughMembership(subject, t); t.link == nil {
			continue
		}
		linked := tiedToUser(t.link.Target, t.nested)
		if Is(linked, Never) {
			linked = exists(&Link{Target: subject, Local: t.link.Remote, Remote: t.link.Local}, owned)
		}
		*reachOf(t.link.Target) = union(*reachOf(t.link.Target), linked)
		spreadAlongEdges(t.link.Target, linked, t.nested, reachOf)
	}
}

func throughMembership(user *Subject, t test) test {
	if !t.viaMembership {
		return t
	}
	t.viaMembership = false
	return test{link: user.Link("memberships"), nested: []test{t}}
}

// tiedToUser keeps the tests on $user and on the organization. It is Never where no test is on $user.
func tiedToUser(subject *Subject, tests []test) Expr {
	if !namesOnlyUser(tests) {
		return Never
	}
	var kept []Expr
	for _, t := range tests {
		switch t = throughMembership(subject, t); {
		case t.link != nil && namesOnlyUser(t.nested):
			kept = append(kept, exists(t.link, tiedToUser(t.link.Target, t.nested)))
		case namesOnlyUser([]test{t}):
			kept = append(kept, In{t.column, []Value{ViewerID{}}})
		case t.column != nil && t.column.Name == OrganizationID && len(t.variables) == 0:
			kept = append(kept, In{t.column, t.values})
		}
	}
	return AllOf(kept...)
}

// Widest returns the access that this one was narrowed from, or itself.
func (a *Access) Widest() *Access {
	if a.wider != nil {
		return a.wider.Widest()
	}
	return a
}
