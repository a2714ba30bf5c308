package policy

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Value is a column's value: nil, string, int64, float64, bool, time.Time or a JSON document.
type Value any

// Row is a stored or proposed row.
type Row interface {
	// RowType names the row's subject. It works on a nil pointer.
	RowType() string
	Attribute(column string) Value
}

// Expr is a test on a row, with every variable filled in. Its logic has two values:
// a comparison with a missing value is false.
type Expr interface{ isExpr() }

type (
	// Const holds for every row or for none.
	Const bool
	// And holds when all of its parts do.
	And []Expr
	// Or holds when one of its parts does.
	Or []Expr
	// Not holds when its part does not.
	Not struct{ Expr }
	// In holds when the column has one of the values. A nil value matches NULL.
	In struct {
		Column *Column
		Values []Value
	}
	// Range holds from From up to, but not at, Until. The ends are times or dates, and one may be nil.
	Range struct {
		Column      *Column
		From, Until Value
	}
	// Contains holds when the text occurs in the column, in any case. Searches use it; rules do not.
	Contains struct {
		Column *Column
		Text   string
	}
	// Exists holds when some linked row passes Where, whether or not the viewer may read that row.
	Exists struct {
		Link  *Link
		Where Expr
	}
)

func (Const) isExpr()    {}
func (And) isExpr()      {}
func (Or) isExpr()       {}
func (Not) isExpr()      {}
func (In) isExpr()       {}
func (Range) isExpr()    {}
func (Contains) isExpr() {}
func (*Exists) isExpr()  {}

// Always and Never are the two constants.
const (
	Always = Const(true)
	Never  = Const(false)
)

// Is reports whether an expression is the given constant.
func Is(e Expr, constant Const) bool {
	c, ok := e.(Const)
	return ok && c == constant
}

// AllOf is And with constants folded away.
func AllOf(parts ...Expr) Expr { return join[And](parts, Always) }

// AnyOf is Or with constants folded away.
func AnyOf(parts ...Expr) Expr { return join[Or](parts, Never) }

func join[T interface {
	~[]Expr
	Expr
}](parts []Expr, neutral Const) Expr {
	var kept T
	for _, part := range parts {
		if Is(part, !neutral) {
			return !neutral
		}
		if same, nested := part.(T); nested {
			kept = append(kept, same...)
		} else if !Is(part, neutral) {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return kept
}

func not(e Expr) Expr {
	if constant, ok := e.(Const); ok {
		return !constant
	}
	return Not{e}
}

// OneOf holds when the column has one of the given values.
func OneOf(column *Column, values ...string) Expr {
	if len(values) == 0 {
		return Never
	}
	in := In{Column: column, Values: make([]Value, len(values))}
	for i, value := range values {
		in.Values[i] = value
	}
	return in
}

func exists(link *Link, where Expr) Expr {
	if Is(where, Never) {
		return Never
	}
	return &Exists{link, where}
}

// Facts answers the tests that need other rows.
type Facts interface {
	Holds(test *Exists, row Row) (bool, error)
}

// Eval tests one row in memory. It agrees with the SQL made from the same expression.
func Eval(e Expr, row Row, facts Facts) (bool, error) {
	switch e := e.(type) {
	case Const:
		return bool(e), nil
	case And:
		return evalUntil(false, e, row, facts)
	case Or:
		return evalUntil(true, e, row, facts)
	case Not:
		holds, err := Eval(e.Expr, row, facts)
		return !holds && err == nil, err
	case In:
		value := row.Attribute(e.Column.Name)
		return slices.ContainsFunc(e.Values, func(wanted Value) bool { return wanted == value }), nil
	case Range:
		value := row.Attribute(e.Column.Name)
		return value != nil && (e.From == nil || !before(value, e.From)) && (e.Until == nil || before(value, e.Until)), nil
	case Contains:
		text, _ := row.Attribute(e.Column.Name).(string)
		return strings.Contains(strings.ToLower(text), strings.ToLower(e.Text)), nil
	case *Exists:
		return facts.Holds(e, row)
	}
	return false, fmt.Errorf("policy: cannot evaluate %T", e)
}

func before(a, b Value) bool {
	if at, isTime := a.(time.Time); isTime {
		return at.Before(b.(time.Time))
	}
	return a.(string) < b.(string)
}

func evalUntil(decisive bool, parts []Expr, row Row, facts Facts) (bool, error) {
	for _, part := range parts {
		holds, err := Eval(part, row, facts)
		if err != nil {
			return false, err
		}
		if holds == decisive {
			return decisive, nil
		}
	}
	return !decisive, nil
}
