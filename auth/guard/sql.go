package guard

import (
	"fmt"
	"strconv"
	"strings"

	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Where returns an ent predicate that keeps the rows for which an expression holds.
func Where(e policy.Expr) func(*sql.Selector) {
	return func(s *sql.Selector) {
		if !policy.Is(e, policy.Always) {
			s.Where(sql.P(func(b *sql.Builder) { WriteSQL(b, e, s.C) }))
		}
	}
}

// WriteSQL writes an expression, with every value as a parameter. qualify spells the row's columns.
func WriteSQL(b *sql.Builder, e policy.Expr, qualify func(column string) string) {
	sqlWriter{b, qualify, 0}.write(e)
}

type sqlWriter struct {
	*sql.Builder
	qualify func(column string) string
	depth   int
}

func (w sqlWriter) write(e policy.Expr) {
	switch e := e.(type) {
	case policy.Const:
		w.WriteString(strconv.FormatBool(bool(e)))
	case policy.And:
		w.join(e, " AND ")
	case policy.Or:
		w.join(e, " OR ")
	case policy.Not:
		// NOT would turn an unknown into an unknown, and drop rows that a denial does not match.
		w.WriteString("((")
		w.write(e.Expr)
		w.WriteString(") IS NOT TRUE)")
	case policy.In:
		w.in(e)
	case policy.Range:
		w.within(e)
	case policy.Contains:
		pattern := "%" + likeEscaper.Replace(e.Text) + "%"
		w.WriteString("lower(" + w.qualify(e.Column.SQL) + ") LIKE lower(").Arg(pattern).WriteString(`) ESCAPE '!'`)
	case *policy.Exists:
		alias := "linked" + strconv.Itoa(w.depth)
		inner := sqlWriter{w.Builder, func(column string) string { return alias + "." + w.Quote(column) }, w.depth + 1}
		w.WriteString("EXISTS (SELECT 1 FROM " + w.Quote(e.Link.Target.Table) + " AS " + alias +
			" WHERE " + inner.qualify(e.Link.Remote.SQL) + " = " + w.qualify(e.Link.Local.SQL) + " AND ")
		inner.write(e.Where)
		w.WriteString(")")
	default:
		w.AddError(fmt.Errorf("guard: cannot write %T as SQL", e))
		w.WriteString("false")
	}
}

func (w sqlWriter) join(parts []policy.Expr, operator string) {
	w.WriteString("(")
	for i, part := range parts {
		if i > 0 {
			w.WriteString(operator)
		}
		w.write(part)
	}
	w.WriteString(")")
}

var likeEscaper = strings.NewReplacer("!", "!!", "%", "!%", "_", "!_")

func (w sqlWriter) within(e policy.Range) {
	column := w.qualify(e.Column.SQL)
	w.WriteString("(" + column + " IS NOT NULL")
	if e.From != nil {
		w.WriteString(" AND " + column + " >= ").Arg(e.From)
	}
	if e.Until != nil {
		w.WriteString(" AND " + column + " < ").Arg(e.Until)
	}
	w.WriteString(")")
}

func (w sqlWriter) in(e policy.In) {
	column := w.qualify(e.Column.SQL)
	var values []any
	for _, value := range e.Values {
		if value != nil {
			values = append(values, value)
		}
	}
	w.WriteString("(")
	switch {
	case len(values) == 0:
		w.WriteString("false")
	case len(values) == 1:
		w.WriteString(column + " = ").Arg(values[0])
	case w.Dialect() == dialect.Postgres && e.Column.Kind == policy.KindID:
		// One array keeps the statement's text the same for any number of ids. The subquery hides its length
		// from the planner, which would otherwise plan each short list anew, at several times the cost of running it.
		ids := make([]string, len(values))
		for i, value := range values {
			ids[i], _ = value.(string)
		}
		w.WriteString(column + " = ANY ((SELECT ").Arg(ids).WriteString("::text[])::text[])")
	default:
		w.WriteString(column + " IN (").Args(values...).WriteString(")")
	}
	if len(values) < len(e.Values) {
		w.WriteString(" OR " + column + " IS NULL")
	}
	w.WriteString(")")
}
