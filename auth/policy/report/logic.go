// Package report says in words what a policy allows, what an edit to it changes, and what in it is
// probably a mistake. It reasons on the engine's own expressions, and needs no database.
package report

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// The proofs here are sound but not complete: false means "could not show it".

// maxCases bounds the work on a rule with many long lists.
const maxCases = 512

// implies reports whether every row that passes a passes b.
func implies(a, b policy.Expr) bool {
	return every(cases(a), func(one policy.Expr) bool { return follows(one, b) })
}

// cases splits an expression into alternatives that each give a column one value, less the impossible ones.
func cases(e policy.Expr) []policy.Expr {
	var found []policy.Expr
	switch e := e.(type) {
	case policy.Or:
		for _, part := range e {
			found = append(found, cases(part)...)
		}
	case policy.In:
		for _, value := range e.Values {
			found = append(found, policy.In{Column: e.Column, Values: []policy.Value{value}})
		}
	case *policy.Exists:
		for _, inner := range cases(e.Where) {
			found = append(found, &policy.Exists{Link: e.Link, Where: inner})
		}
	case policy.And:
		found = []policy.Expr{policy.Always}
		for _, part := range e {
			alternatives := cases(part)
			if len(found)*len(alternatives) > maxCases {
				alternatives = []policy.Expr{part}
			}
			var longer []policy.Expr
			for _, start := range found {
				for _, next := range alternatives {
					longer = append(longer, policy.AllOf(start, next))
				}
			}
			found = longer
		}
	default:
		found = []policy.Expr{e}
	}
	return slices.DeleteFunc(found, contradicts)
}

// contradicts reports whether a case wants a null where there is none, or two values in one column.
func contradicts(e policy.Expr) bool {
	parts, several := e.(policy.And)
	if !several {
		parts = policy.And{e}
	}
	wanted := map[*policy.Column]policy.Value{}
	for _, part := range parts {
		in, ok := part.(policy.In)
		if !ok || len(in.Values) != 1 || policy.IsImagined(in.Values[0]) {
			continue
		}
		value := in.Values[0]
		if other, seen := wanted[in.Column]; seen && other != value || value == nil && !in.Column.Nullable {
			return true
		}
		wanted[in.Column] = value
	}
	return policy.Is(e, policy.Never)
}

func follows(a, b policy.Expr) bool {
	fromA := func(part policy.Expr) bool { return follows(a, part) }
	toB := func(part policy.Expr) bool { return follows(part, b) }
	if all, ok := b.(policy.And); ok {
		return every(all, fromA)
	}
	if alternatives, ok := a.(policy.Or); ok {
		return every(alternatives, toB)
	}
	if alternatives, ok := b.(policy.Or); ok {
		return slices.ContainsFunc(alternatives, fromA)
	}
	switch a := a.(type) {
	case policy.And:
		return slices.ContainsFunc(a, toB)
	case policy.In:
		if other, ok := b.(policy.In); ok && other.Column == a.Column {
			return every(a.Values, func(value policy.Value) bool { return slices.Contains(other.Values, value) })
		}
	case policy.Range:
		// A rule's only range is $today. A change of time zone is reported as a setting.
		if other, ok := b.(policy.Range); ok {
			return other.Column == a.Column
		}
	case *policy.Exists:
		if other, ok := b.(*policy.Exists); ok {
			return other.Link == a.Link && follows(a.Where, other.Where)
		}
	}
	return policy.Is(b, policy.Always)
}

func impossible(e policy.Expr) bool { return len(cases(e)) == 0 }

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
