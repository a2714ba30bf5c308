package policy

import (
	"slices"
	"sync"
	"time"
)

// Actor is a person at one instant.
type Actor struct {
	UserID, Email string
	// Seats are the memberships that apply now, the context first.
	Seats []*Seat
	// OrganizationIDs and LocationIDs are those of all the person's memberships, applying or not.
	OrganizationIDs, LocationIDs []string
	Now                          time.Time
}

// Seat is a role held somewhere.
type Seat struct {
	// MembershipID is empty for the role that everyone holds.
	MembershipID string
	Role         *Role
	// OrganizationID is empty for a personal role, and for a platform role that looks at all.
	OrganizationID string
	// LocationID is $location.
	LocationID string
	Grants     []Grant
	// HomeLocationID is the membership's own location.
	HomeLocationID string
}

// Access is a policy bound to an actor. It is safe for concurrent use.
type Access struct {
	Policy *Policy
	Actor  Actor
	// wider is the access that this one was narrowed from.
	wider *Access

	mu     sync.Mutex
	rules  map[target][]*Bound
	wheres map[fieldTarget]Expr
}

type fieldTarget struct {
	target
	field string
}

// Bound is a rule as it applies to one actor.
type Bound struct {
	// Rule is nil for what holds under every policy.
	Rule *Rule
	Seat *Seat
	Deny bool
	// Fields is nil for a rule that names none.
	Fields FieldSet
	// Where selects the rows that the rule applies to.
	Where   Expr
	Because string
	// Inalienable marks the rights that no denial takes away.
	Inalienable bool

	clause *clause
	limit  limit
}

// For binds the policy to an actor.
func (p *Policy) For(actor Actor) *Access {
	return &Access{Policy: p, Actor: actor, rules: map[target][]*Bound{}, wheres: map[fieldTarget]Expr{}}
}

// Narrow returns the access that only the kept seats give, within their organizations alone.
// The denials of the other seats still apply. It is nil when no seat is kept.
func (a *Access) Narrow(keep func(*Seat) bool) *Access {
	actor := a.Actor
	actor.Seats = slices.DeleteFunc(slices.Clone(actor.Seats), func(seat *Seat) bool { return !keep(seat) })
	switch len(actor.Seats) {
	case 0:
		return nil
	case len(a.Actor.Seats):
		return a
	}
	narrowed := a.Policy.For(actor)
	narrowed.wider = a
	return narrowed
}

// Rules returns the rules for an action on a subject.
func (a *Access) Rules(action string, subject *Subject) []*Bound {
	a.mu.Lock()
	defer a.mu.Unlock()
	key := target{action, subject.Name}
	rules, known := a.rules[key]
	if !known {
		rules = a.bind(action, subject)
		a.rules[key] = rules
	}
	return rules
}

func (a *Access) bind(action string, subject *Subject) []*Bound {
	if !a.Policy.serves(subject) {
		return nil
	}
	if a.wider != nil {
		return a.confine(a.wider.Rules(action, subject), subject)
	}
	rules := a.birthrights(action, subject)
	for _, seat := range a.Actor.Seats {
		key := target{action, subject.Name}
		for _, cl := range slices.Concat(seat.Role.clauses[key], a.grantClauses(seat, key)) {
			if !cl.rule.Deny && seat.Role.Rank < subject.Floor(action) {
				continue
			}
			rule := &Bound{Rule: cl.rule, Seat: seat, Deny: cl.rule.Deny, Fields: cl.fields, Because: cl.rule.Because, clause: cl}
			rule.Where = binder{a, seat, rule.Deny}.where(cl, nil)
			if !rule.Deny {
				rule.limit = a.limitOf(seat, action, subject)
				rule.Where = AllOf(rule.Where, rule.limit.where)
			}
			rules = append(rules, rule)
		}
	}
	return append(rules, a.prohibitions(action, subject)...)
}

func (a *Access) confine(wider []*Bound, subject *Subject) []*Bound {
	var rules []*Bound
	for _, rule := range wider {
		switch {
		case rule.Deny || slices.Contains(a.Actor.Seats, rule.Seat):
			rules = append(rules, rule)
		case rule.Seat == nil:
			var reach []Expr
			for _, seat := range a.Actor.Seats {
				reach = append(reach, binder{access: a, seat: seat}.within(subject, nil))
			}
			confined := *rule
			confined.Where = AllOf(rule.Where, AnyOf(reach...))
			rules = append(rules, &confined)
		}
	}
	return rules
}

// Possible reports whether any rule allows the action, on whatever rows.
func (a *Access) Possible(action string, subject *Subject) bool {
	return a.PossibleOn(action, subject, "")
}

// PossibleOn is Possible for one field.
func (a *Access) PossibleOn(action string, subject *Subject, field string) bool {
	return slices.ContainsFunc(a.Rules(action, subject), func(rule *Bound) bool {
		return !rule.Deny && !Is(a.Covers(rule, action, subject, field), Never)
	})
}

// Where selects the rows on which the action is allowed. With a field, it is allowed on that field.
func (a *Access) Where(action string, subject *Subject, field string) Expr {
	return a.remember(fieldTarget{target{action, subject.Name}, field}, func() Expr {
		var always, allowed, denied []Expr
		for _, rule := range a.Rules(action, subject) {
			applies := AllOf(rule.Where, a.Covers(rule, action, subject, field))
			switch {
			case rule.Inalienable:
				always = append(always, applies)
			case rule.Deny:
				denied = append(denied, applies)
			default:
				allowed = append(allowed, applies)
			}
		}
		byRules := AllOf(union(allowed...), not(union(denied...)))
		if subject.Name == User && len(always) > 0 && Implies(a.myself(subject), byRules) {
			return byRules
		}
		return union(append(always, byRules)...)
	})
}

// Shows selects, among the rows that the actor may read, those on which a field may be read too.
// It is a constant wherever the answer does not depend on the row.
func (a *Access) Shows(subject *Subject, field string) Expr {
	return a.remember(fieldTarget{target{"", subject.Name}, field}, func() Expr {
		for _, rule := range a.Rules(Read, subject) {
			covers := a.Covers(rule, Read, subject, field)
			if rule.Deny && rule.Fields != nil && Is(covers, Always) || !rule.Deny && !Is(covers, Always) {
				return a.Where(Read, subject, field)
			}
		}
		return Always
	})
}

func (a *Access) remember(key fieldTarget, compute func() Expr) Expr {
	a.mu.Lock()
	where, known := a.wheres[key]
	a.mu.Unlock()
	if !known {
		where = compute()
		a.mu.Lock()
		a.wheres[key] = where
		a.mu.Unlock()
	}
	return where
}

// Covers selects the rows on which a rule extends to a field, or with "" to the row as a whole.
func (a *Access) Covers(rule *Bound, action string, subject *Subject, field string) Expr {
	canonical, known := subject.Field(field)
	switch {
	case field == "", action == Read && subject.shown[canonical]:
		return Const(!rule.Deny || rule.Fields == nil)
	case !known:
		return Const(rule.Deny)
	case rule.Fields != nil && !rule.Fields[canonical]:
		return Never
	case rule.Deny, rule.Fields != nil && rule.Rule != nil && rule.Rule.GrantID != "":
		return Always
	}
	guard, rank := subject.Guard(action, field), Rank(0)
	if rule.Seat != nil {
		rank = rule.Seat.Role.Rank
	}
	owner := subject.Column(subject.Traits.Owner)
	switch {
	case guard.Admits(rank):
		return Always
	case !guard.Self || owner == nil:
		return Never
	case rule.Seat == nil:
		// A birthright reaches only the actor's own rows.
		return Always
	}
	return OneOf(owner, a.Actor.UserID)
}

// Rank returns the highest rank that the actor holds in an organization.
func (a *Access) Rank(organizationID string) Rank {
	var highest Rank
	for _, seat := range a.Actor.Seats {
		if seat.Reaches(organizationID) {
			highest = max(highest, seat.Role.Rank)
		}
	}
	return highest
}

// Reaches reports whether the seat's rank counts in an organization.
func (s *Seat) Reaches(organizationID string) bool {
	return s.OrganizationID == organizationID || s.Role.Scope == ScopePlatform && s.OrganizationID == ""
}

// Assigns reports whether some seat may give the role.
func (a *Access) Assigns(role *Role) bool {
	return slices.ContainsFunc(a.Actor.Seats, func(seat *Seat) bool { return slices.Contains(seat.Role.Assigns, role.Name) })
}

// ReadsEverywhere reports whether the actor may read a field on every row of an organization, whatever the row holds.
func (a *Access) ReadsEverywhere(subject *Subject, field, organizationID string) bool {
	allowed := false
	for _, rule := range a.Rules(Read, subject) {
		if rule.Seat == nil || !rule.Seat.Reaches(organizationID) {
			continue
		}
		covers := Is(a.Covers(rule, Read, subject, field), Always)
		if rule.Deny && covers {
			return false
		}
		// A person who left the organization is out of its reach, so only a rule without bounds covers every person.
		unbounded := subject.Name != User || rule.Seat.OrganizationID == ""
		allowed = allowed || !rule.Deny && covers && unbounded && len(rule.clause.terms) == 0
	}
	return allowed
}
