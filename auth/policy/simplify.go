package policy

import "slices"

// Equal reports whether two expressions are written the same.
func Equal(a, b Expr) bool {
	switch a := a.(type) {
	case And:
		other, same := b.(And)
		return same && slices.EqualFunc(a, other, Equal)
	case Or:
		other, same := b.(Or)
		return same && slices.EqualFunc(a, other, Equal)
	case Not:
		other, same := b.(Not)
		return same && Equal(a.Expr, other.Expr)
	case In:
		other, same := b.(In)
		return same && a.Column == other.Column && slices.Equal(a.Values, other.Values)
	case *Exists:
		other, same := b.(*Exists)
		return same && sameEnds(a.Link, other.Link) && Equal(a.Where, other.Where)
	}
	return a == b
}

func sameEnds(a, b *Link) bool { return a.Local == b.Local && a.Remote == b.Remote }

// Implies reports whether it is plain from their form that every row passing a passes b.
func Implies(a, b Expr) bool {
	if Is(a, Never) || Is(b, Always) || Equal(a, b) {
		return true
	}
	follows := func(part Expr) bool { return Implies(a, part) }
	suffices := func(part Expr) bool { return Implies(part, b) }
	switch b := b.(type) {
	case And:
		return every(b, follows)
	case Or:
		if slices.ContainsFunc(b, follows) {
			return true
		}
	}
	switch a := a.(type) {
	case And:
		return slices.ContainsFunc(a, suffices)
	case Or:
		return every(a, suffices)
	case *Exists:
		other, same := b.(*Exists)
		return same && sameEnds(a.Link, other.Link) && Implies(a.Where, other.Where)
	}
	return false
}

func every(parts []Expr, holds func(Expr) bool) bool {
	return !slices.ContainsFunc(parts, func(part Expr) bool { return !holds(part) })
}

// Branches returns the alternatives of an expression: its parts if it is an Or, or else itself.
func Branches(e Expr) []Expr {
	if parts, several := e.(Or); several {
		return parts
	}
	return []Expr{e}
}

// union is AnyOf without the parts that another takes in. Fewer alternatives let an index serve a list in order.
func union(parts ...Expr) Expr {
	var kept []Expr
	for _, part := range Branches(AnyOf(parts...)) {
		if !slices.ContainsFunc(kept, func(wider Expr) bool { return Implies(part, wider) }) {
			kept = append(slices.DeleteFunc(kept, func(narrower Expr) bool { return Implies(narrower, part) }), part)
		}
	}
	return AnyOf(kept...)
}
