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
