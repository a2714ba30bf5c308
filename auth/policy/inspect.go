package policy

import "time"

// This file lets tools reason about a role without a person or a database.

// Imagine binds a role to nobody in particular, in no particular organization. In its expressions
// $user and $location stand for themselves, and $today is the same date under every policy.
func (p *Policy) Imagine(role *Role) *Access {
	anywhere := *role
	anywhere.Scope = ScopePlatform
	return p.For(Actor{
		UserID: varUser,
		Seats:  []*Seat{{Role: &anywhere, LocationID: varLocation}},
		Now:    time.Date(9999, time.January, 1, 12, 0, 0, 0, p.Settings.TimeZone),
	})
}

// IsImagined reports whether a value in an expression from Imagine stands for a variable.
func IsImagined(value Value) bool {
	return value == varUser || value == varLocation || value == "9999-01-01"
}

// Conditions returns the named conditions that the rule needs in this one of its branches.
func (b *Bound) Conditions() []*Condition {
	var conditions []*Condition
	if b.clause != nil {
		for _, t := range b.clause.terms {
			conditions = append(conditions, t.condition)
		}
	}
	return conditions
}

// Parts splits the Where of a rule from the file into what its conditions ask and what `assigns` adds.
func (a *Access) Parts(rule *Bound) (conditions, limit Expr) {
	if rule.Deny {
		return rule.Where, Always
	}
	return binder{access: a, seat: rule.Seat}.where(rule.clause, nil), rule.limit.where
}

// Confines returns what a row must still pass once an allowing rule from the file has let it be changed.
func (a *Access) Confines(rule *Bound) Expr {
	d := decider{Access: a, Question: Question{Action: rule.clause.action}, subject: rule.clause.subject}
	return d.staysInside(rule)
}
