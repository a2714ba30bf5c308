package rows

import (
	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
)

const maxBranches = 4

// byBranch reads a page under each of the viewer's alternative rules by itself, and merges them.
// PostgreSQL cannot walk two indexes in order for an OR: it would fetch and sort every row that the
// viewer may read, or walk the whole table. The privacy rule still applies to the merged rows.
func (q *Query[T]) byBranch(by Sort, window []func(*sql.Selector)) func(*sql.Selector) {
	return func(s *sql.Selector) {
		branches := policy.Branches(q.access.Where(policy.Read, q.subject, ""))
		if through, ok := branches[0].(*policy.Exists); ok && len(branches) == 1 && len(by.Columns)+len(q.tests) == 0 && through.Link.Local.Name == policy.ID {
			byEdge(s, through, window)
		}
		if s.Dialect() != dialect.Postgres || len(by.Columns) > 0 || len(branches) < 2 || len(branches) > maxBranches {
			return
		}
		builder := sql.Dialect(s.Dialect())
		var merged *sql.Selector
		for _, branch := range branches {
			one := builder.Select().From(builder.Table(q.subject.Table))
			guard.Where(policy.AllOf(append([]policy.Expr{branch}, q.tests...)...))(one)
			for _, shape := range window {
				shape(one)
			}
			if one = builder.Select().From(one.As(q.subject.Table)); merged == nil {
				merged = one
			} else {
				merged.UnionAll(one)
			}
		}
		// A row can pass several rules.
		distinct := builder.SelectExpr(sql.Raw("DISTINCT ON (id) *")).From(merged.As(q.subject.Table))
		q.sorter(by).order(distinct)
		s.From(distinct.As(q.subject.Table))
	}
}

// byEdge finds a page's ids in the linked table, where the one rule is that a linked row exists,
// as a membership does for a person. Otherwise every such row would be joined before the page is cut.
func byEdge(s *sql.Selector, through *policy.Exists, window []func(*sql.Selector)) {
	builder := sql.Dialect(s.Dialect())
	linked := builder.Select(sql.As(through.Link.Remote.SQL, policy.ID)).Distinct().From(builder.Table(through.Link.Target.Table))
	guard.Where(policy.AllOf(through.Where, policy.Not{Expr: policy.In{Column: through.Link.Remote, Values: []policy.Value{nil}}}))(linked)
	page := builder.Select(policy.ID).From(linked.As(through.Link.Target.Table))
	for _, shape := range window {
		shape(page)
	}
	if s.Dialect() != dialect.Postgres {
		s.Where(sql.In(s.C(policy.ID), page))
		return
	}
	// With an array the rows come from one index scan, already in order. IN would hash, join and sort them.
	s.Where(sql.P(func(b *sql.Builder) { b.WriteString(s.C(policy.ID) + " = ANY (ARRAY(").Join(page).WriteString("))") }))
}
