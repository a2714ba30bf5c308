package navigation

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Need is one way to earn a section. All of its parts must hold; the zero Need asks only for a context.
type Need struct {
	// Action on Subject, and on Field if given, must be allowed by a role's rule or a grant.
	// What everyone may read of their own earns nothing.
	Action, Subject, Field string
	Rows                   Rows
	// AtLeast is the rank of the membership that allows it.
	AtLeast policy.Rank
	Setting func(policy.Settings) bool
	// Under is Setting for what only the whole policy can say.
	Under func(*policy.Policy) bool
	// Unless is a need that must not be met, for a section that another does the work of.
	Unless *Need
}

// Rows says whose rows an action must reach.
type Rows int

// A rule reaches one's own rows when it has a condition on $user.
const (
	AnyRows Rows = iota
	BeyondOwn
	OnlyOwn
)

func (n Need) met(access *policy.Access) bool {
	if n.Setting != nil && !n.Setting(access.Policy.Settings) || n.Under != nil && !n.Under(access.Policy) {
		return false
	}
	if n.Unless != nil && n.Unless.met(access) {
		return false
	}
	if n.Subject == "" {
		return slices.ContainsFunc(access.Actor.Seats, func(seat *policy.Seat) bool { return seat.Role.Rank >= n.AtLeast })
	}
	reached := n.reached(access)
	beyond := slices.ContainsFunc(reached, func(rows policy.Expr) bool { return !tiedTo(access.Actor.UserID, rows) })
	switch n.Rows {
	case BeyondOwn:
		return beyond
	case OnlyOwn:
		return len(reached) > 0 && !beyond
	default:
		return len(reached) > 0
	}
}

// reached returns the rows of each allowing rule that no denial cancels outright.
func (n Need) reached(access *policy.Access) []policy.Expr {
	subject := access.Policy.Subject(n.Subject)
	if subject == nil {
		return nil
	}
	var reached []policy.Expr
	for _, rule := range access.Usable(n.Action, subject, n.Field) {
		if rule.Seat != nil && rule.Seat.Role.Rank >= n.AtLeast {
			reached = append(reached, access.RowsOf(rule, n.Action, subject, n.Field))
		}
	}
	return reached
}

// tiedTo reports whether only rows that name the user can pass.
func tiedTo(userID string, e policy.Expr) bool {
	tied := func(part policy.Expr) bool { return tiedTo(userID, part) }
	switch e := e.(type) {
	case policy.And:
		return slices.ContainsFunc(e, tied)
	case policy.Or:
		return !slices.ContainsFunc(e, func(part policy.Expr) bool { return !tied(part) })
	case policy.In:
		return slices.Equal(e.Values, []policy.Value{userID})
	case *policy.Exists:
		return tied(e.Where)
	}
	return false
}
