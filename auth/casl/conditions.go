package casl

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Conditions is a query in the part of MongoDB's language that CASL knows.
type Conditions map[string]any

// test is all that a branch asks of one attribute. The zero value asks nothing.
type test struct {
	// limited allows only values.
	limited        bool
	values, except []policy.Value
	from, until    string
	// Each of elements must be passed by some element of a list.
	elements []branch
}

func (t test) and(other test) test {
	both := test{
		limited: t.limited || other.limited,
		from:    max(t.from, other.from), until: min(cmp.Or(t.until, other.until), cmp.Or(other.until, t.until)),
		elements: slices.Clone(t.elements),
	}
	for _, value := range slices.Concat(t.values, other.values, t.except, other.except) {
		switch passes := t.admits(value) && other.admits(value); {
		case both.limited && passes && !slices.Contains(both.values, value):
			both.values = append(both.values, value)
		case !both.limited && !slices.Contains(both.except, value):
			both.except = append(both.except, value)
		}
	}
	for _, element := range other.elements {
		if !slices.ContainsFunc(both.elements, func(kept branch) bool { return reflect.DeepEqual(kept, element) }) {
			both.elements = append(both.elements, element)
		}
	}
	return both
}

func (t test) admits(value policy.Value) bool {
	return (!t.limited || slices.Contains(t.values, value)) && !slices.Contains(t.except, value)
}

func (t test) impossible() bool {
	return t.limited && len(t.values) == 0 || t.until != "" && t.from >= t.until
}

// conditions writes the branch. Unless it is exact, it has left out a test and so matches more.
func (b branch) conditions() (written Conditions, exact bool) {
	written, exact = Conditions{}, true
	for path, t := range b {
		if len(t.elements) == 0 {
			written[path] = t.operators()
		}
	}
	for path, t := range b {
		// A list takes one $elemMatch, which goes to the element that needs it most.
		elements := slices.SortedStableFunc(slices.Values(t.elements), func(a, b branch) int { return len(b) - len(a) })
		for i, element := range elements {
			if i > 0 {
				exact = element.writeAsPath(written, path) && exact
				continue
			}
			inner, whole := element.conditions()
			written[path], exact = Conditions{"$elemMatch": inner}, exact && whole
		}
	}
	return written, exact
}

// writeAsPath says that some element of a list has one of some values, which a dotted path can say too.
func (b branch) writeAsPath(written Conditions, list string) bool {
	for name, t := range b {
		path := list + "." + name
		if _, taken := written[path]; len(b) == 1 && !taken && t.limited && t.from == "" && !slices.Contains(t.values, nil) {
			written[path] = t.operators()
			return true
		}
	}
	return false
}

func (t test) operators() any {
	operators := Conditions{}
	switch {
	case len(t.values) == 1 && t.from == "":
		return t.values[0]
	case t.limited:
		operators["$in"] = t.values
	case len(t.except) == 1:
		operators["$ne"] = t.except[0]
	case len(t.except) > 1:
		operators["$nin"] = t.except
	}
	if t.from != "" {
		operators["$gte"] = t.from
	}
	if t.until != "" {
		operators["$lt"] = t.until
	}
	return operators
}
