package casl

import (
	"maps"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// maxBranches bounds the rules that one expression can multiply into.
const maxBranches = 256

// timeLayout is how the API writes an instant. Its width is fixed, so text order is time order.
const timeLayout = "2006-01-02T15:04:05.000Z"

// branch holds when each attribute passes its test. The keys are dotted paths.
type branch map[string]test

// translator restates an expression as alternatives, none of which needs "or" or "not".
type translator struct {
	// widen makes what cannot be said match every row, as a denial needs. Otherwise it matches none.
	widen bool
}

func translate(e policy.Expr, widen bool) []Conditions {
	t := translator{widen}
	var all []Conditions
	for _, b := range t.branches(e, "", false) {
		if conditions, exact := b.conditions(); exact || widen {
			all = append(all, conditions)
		}
	}
	return all
}

func constant(holds bool) []branch {
	if holds {
		return []branch{{}}
	}
	return nil
}

func (t translator) branches(e policy.Expr, path string, negated bool) []branch {
	switch e := e.(type) {
	case policy.Const:
		return constant(bool(e) != negated)
	case policy.Not:
		return t.branches(e.Expr, path, !negated)
	case policy.And:
		if negated {
			return t.notAll(e, path)
		}
		return t.all(e, path, false)
	case policy.Or:
		if negated {
			return t.all(e, path, true)
		}
		var either []branch
		for _, part := range e {
			either = append(either, t.branches(part, path, false)...)
		}
		return either
	case policy.In:
		return []branch{{path + e.Column.Name: among(e, negated)}}
	case policy.Range:
		return between(path+e.Column.Name, bound(e.From), bound(e.Until), negated)
	case *policy.Exists:
		if e.Link.Remote.Name == policy.ID {
			return t.toOne(e, path, negated)
		}
		return t.toMany(e, path, negated)
	}
	return constant(t.widen)
}

func (t translator) all(parts []policy.Expr, path string, negated bool) []branch {
	product := constant(true)
	for _, part := range parts {
		product = t.both(product, t.branches(part, path, negated))
	}
	return product
}

// notAll lists the ways to fail. Each assumes the plain tests before it, so that products of them stay small.
func (t translator) notAll(parts []policy.Expr, path string) []branch {
	var failures []branch
	passed := constant(true)
	for _, part := range parts {
		failures = append(failures, t.both(passed, t.branches(part, path, true))...)
		if _, plain := part.(policy.In); plain {
			passed = t.both(passed, t.branches(part, path, false))
		}
	}
	return failures
}

func (t translator) both(left, right []branch) []branch {
	var product []branch
	for _, a := range left {
		for _, b := range right {
			merged, possible := maps.Clone(a), true
			for path, added := range b {
				merged[path] = merged[path].and(added)
				possible = possible && !merged[path].impossible()
			}
			if possible {
				product = append(product, merged)
			}
		}
	}
	switch {
	case len(product) <= maxBranches:
		return product
	case t.widen:
		return left
	}
	return product[:maxBranches]
}

// toOne tests a nested object. Its key is tested too, since a missing object would pass $ne and $nin.
func (t translator) toOne(e *policy.Exists, path string, negated bool) []branch {
	nested := t.branches(e.Where, path+e.Link.Name+".", negated)
	if !e.Link.Local.Nullable {
		return nested
	}
	missing := policy.In{Column: e.Link.Local, Values: []policy.Value{nil}}
	present := t.both(t.branches(missing, path, true), nested)
	if negated {
		return append(present, t.branches(missing, path, false)...)
	}
	return present
}

func (t translator) toMany(e *policy.Exists, path string, negated bool) []branch {
	if negated {
		// CASL can say that no element has a value, but not that none passes several tests.
		if in, plain := e.Where.(policy.In); plain && !slices.Contains(in.Values, nil) {
			return t.branches(in, path+e.Link.Name+".", true)
		}
		return constant(t.widen)
	}
	var alternatives []branch
	for _, element := range t.branches(e.Where, "", false) {
		if len(element) == 0 {
			element = branch{policy.ID: {except: []policy.Value{nil}}}
		}
		alternatives = append(alternatives, branch{path + e.Link.Name: {elements: []branch{element}}})
	}
	return alternatives
}

func among(in policy.In, negated bool) test {
	// No client can read this flag, and it is false on each of their own memberships that they can fetch.
	if in.Column.Name == "awaitsProof" && slices.Equal(in.Values, []policy.Value{false}) {
		in.Values, negated = []policy.Value{true}, !negated
	}
	if negated {
		return test{except: in.Values}
	}
	return test{limited: true, values: in.Values}
}

func between(path, from, until string, negated bool) []branch {
	if !negated {
		// CASL sorts null before any text, so a range always needs a lower end.
		return []branch{{path: {from: max(from, "0"), until: until}}}
	}
	outside := []branch{{path: {limited: true, values: []policy.Value{nil}}}}
	if from != "" {
		outside = append(outside, between(path, "", from, false)...)
	}
	if until != "" {
		outside = append(outside, between(path, until, "", false)...)
	}
	return outside
}

func bound(end policy.Value) string {
	if at, isTime := end.(time.Time); isTime {
		return at.UTC().Format(timeLayout)
	}
	day, _ := end.(string)
	return day
}
