package policy

import (
	"slices"
	"time"
)

// binder fills in the variables of one seat.
type binder struct {
	access *Access
	seat   *Seat
	// deny makes an unset variable match everything instead of nothing.
	deny bool
}

// within returns the rows of a subject that the seat reaches and that pass the tests.
func (b binder) within(subject *Subject, tests []test) Expr {
	organizationID := b.seat.OrganizationID
	if b.seat.Role.Scope == ScopeOrganization && organizationID == "" {
		return Const(b.deny)
	}
	var own, onMembership []Expr
	for _, t := range tests {
		if t.viaMembership {
			onMembership = append(onMembership, b.test(t))
		} else {
			own = append(own, b.test(t))
		}
	}
	// A personal seat needs no membership, so nothing else keeps it from what hangs on an unproved address.
	if unproved := subject.Column("awaitsProof"); unproved != nil && subject.Name != Membership && b.seat.Role.Scope == ScopePersonal && !b.deny {
		own = append(own, In{unproved, []Value{false}})
	}
	switch column := subject.OrganizationColumn(); {
	case subject.Name == User:
		// One and the same membership must be in the organization and pass every test.
		memberships := subject.Link("memberships")
		if organizationID != "" {
			onMembership = append(onMembership, OneOf(memberships.Target.OrganizationColumn(), organizationID))
		}
		if where := AllOf(onMembership...); !Is(where, Always) {
			own = append(own, exists(memberships, where))
		}
	case column != nil && organizationID != "":
		own = slices.Insert(own, 0, OneOf(column, organizationID))
	case b.seat.Role.Scope == ScopeOrganization:
		// A type that has no organization is the platform's, whichever one it is looking at.
		return Never
	}
	return AllOf(own...)
}

func (b binder) test(t test) Expr {
	if t.link != nil {
		return exists(t.link, b.within(t.link.Target, t.nested))
	}
	var alternatives []Expr
	if len(t.values) > 0 {
		alternatives = append(alternatives, In{t.column, t.values})
	}
	for _, variable := range t.variables {
		alternatives = append(alternatives, b.variable(t.column, variable))
	}
	return AnyOf(alternatives...)
}

func (b binder) variable(column *Column, name string) Expr {
	settings, actor := b.access.Policy.Settings, b.access.Actor
	value := actor.UserID
	switch {
	case name == varLocation:
		value = b.seat.LocationID
	case name == varToday && column.Kind == KindDate:
		value = actor.Now.In(settings.TimeZone).Format(time.DateOnly)
	case name == varToday:
		from, until := settings.Day(actor.Now)
		return Range{column, from, until}
	}
	if value == "" {
		return Const(b.deny)
	}
	return OneOf(column, value)
}

// where binds a clause. Tests on the columns that skip accepts are left out.
func (b binder) where(cl *clause, skip func(column string) bool) Expr {
	var tests []test
	for _, t := range cl.terms {
		for _, one := range t.tests {
			column := one.column
			if one.link != nil {
				column = one.link.Local
			}
			if skip == nil || !skip(column.Name) {
				tests = append(tests, one)
			}
		}
	}
	if cl.subject.Name == Organization && cl.action == Create {
		// A new organization lies outside every existing one.
		b.seat = &Seat{Role: &Role{Scope: ScopePlatform}, LocationID: b.seat.LocationID}
	}
	return b.within(cl.subject, tests)
}
