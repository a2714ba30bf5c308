package rows

import (
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
)

// Grouping is a text or date column to total by. The zero value makes one group.
type Grouping struct {
	Column string
	// ByMonth groups a date column by its YYYY-MM.
	ByMonth bool
}

// Total is one group's.
type Total struct {
	// Key is empty for the rows whose column is null or hidden from the viewer.
	Key   string `sql:"key"`
	Count int    `sql:"count"`
	Sum   int64  `sql:"sum"`
}

// Totals counts the rows that pass and sums a column, in order of key. They are exactly the rows that a page would show.
func (q *Query[T]) Totals(sum string, by Grouping) ([]Total, error) {
	predicate, err := q.Predicate(sum)
	if err != nil {
		return nil, err
	}
	var totals []Total
	err = ent.FromContext(q.ctx).Scan(q.ctx, q.subject.Name, &totals, predicate, func(s *sql.Selector) {
		s.SelectExpr(sql.ExprFunc(func(b *sql.Builder) {
			b.WriteString("coalesce(")
			q.writeGroup(b, s, by)
			b.WriteString(", '') AS key, count(*) AS count, sum(" + s.C(q.subject.Column(sum).SQL) + ") AS sum")
		})).GroupBy("key").OrderBy("key")
	})
	return totals, err
}

func (q *Query[T]) writeGroup(b *sql.Builder, s *sql.Selector, by Grouping) {
	if by.Column == "" {
		b.WriteString("CAST(NULL AS text)")
		return
	}
	value := s.C(q.subject.Column(by.Column).SQL)
	if by.ByMonth {
		value = "substr(" + value + ", 1, 7)"
	}
	b.WriteString("CASE WHEN ")
	guard.WriteSQL(b, q.access.Shows(q.subject, by.Column), s.C)
	b.WriteString(" THEN " + value + " END")
}
