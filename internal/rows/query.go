package rows

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Query narrows the rows that the viewer may read. A filter on a field matches only
// rows on which they may read that field, so it cannot be used to guess a hidden value.
// A filter given nil does nothing.
type Query[T policy.Row] struct {
	ctx     context.Context
	access  *policy.Access
	subject *policy.Subject
	tests   []policy.Expr
	err     error
}

// From starts a query. It is refused for a role with no rule to read such rows.
func From[T policy.Row](ctx context.Context) *Query[T] {
	q := &Query[T]{ctx: ctx, subject: subjectOf[T](ctx)}
	if q.access, q.err = guard.Access(ctx); q.err == nil {
		q.err = guard.RequirePossible(ctx, policy.Read, q.subject.Name, "")
	}
	return q
}

// Where adds a test on a field.
func (q *Query[T]) Where(field string, test policy.Expr) *Query[T] {
	if q.err == nil {
		q.err = guard.RequirePossible(q.ctx, policy.Read, q.subject.Name, field)
		q.tests = append(q.tests, test, q.access.Shows(q.subject, field))
	}
	return q
}

// Equal keeps the rows whose column has the value, which may be a pointer.
func (q *Query[T]) Equal(column string, value any) *Query[T] {
	if wanted := guard.ValueOf(value); wanted != nil {
		q.Where(column, policy.In{Column: q.subject.Column(column), Values: []policy.Value{wanted}})
	}
	return q
}

// IsNull keeps the rows whose column is null or, given false, is not.
func (q *Query[T]) IsNull(column string, null *bool) *Query[T] {
	if null == nil {
		return q
	}
	var test policy.Expr = policy.In{Column: q.subject.Column(column), Values: []policy.Value{nil}}
	if !*null {
		test = policy.Not{Expr: test}
	}
	return q.Where(column, test)
}

// InOrganization keeps one organization's rows. Naming one that the viewer may not read is refused.
func (q *Query[T]) InOrganization(id *string) *Query[T] {
	if id != nil && q.err == nil {
		_, q.err = Referenced[*ent.Organization](q.ctx, *id)
		q.describe(Reading{OrganizationID: *id})
	}
	return q.Equal(policy.OrganizationID, id)
}

// Between keeps the rows whose time is at or after from, and before until.
func (q *Query[T]) Between(column string, from, until *time.Time) *Query[T] {
	within := policy.Range{Column: q.subject.Column(column), From: guard.ValueOf(from), Until: guard.ValueOf(until)}
	if from != nil || until != nil {
		q.Where(column, within)
	}
	return q
}

// OnDays keeps the rows whose date or time falls from one day to another, both included.
func (q *Query[T]) OnDays(column string, first, last *calendar.Date) *Query[T] {
	if first == nil && last == nil {
		return q
	}
	within, settings := policy.Range{Column: q.subject.Column(column)}, guard.Policy(q.ctx).Settings
	start := func(date *calendar.Date, daysLater int) policy.Value {
		if date == nil {
			return nil
		}
		year, month, day := date.Parts()
		// Times are compared as text on SQLite, where the year 10000 would sort first.
		at := settings.StartOfDay(min(year, 9998), month, day+daysLater)
		if within.Column.Kind == policy.KindDate {
			return string(calendar.Of(at, settings.TimeZone))
		}
		return at
	}
	within.From, within.Until = start(first, 0), start(last, 1)
	return q.Where(column, within)
}

const maxSearchWords = 10

// Search keeps the rows in which each word occurs in one of the columns, in any case.
func (q *Query[T]) Search(search *string, columns ...string) *Query[T] {
	words := strings.Fields(Value(search))
	if len(words) > maxSearchWords || len(Value(search)) > 4*text.MaxLine {
		q.err = cmp.Or[error](q.err, fault.Invalidf("search", "A search can have at most %d words and %d characters.", maxSearchWords, text.MaxLine))
	}
	if q.err != nil {
		return q
	}
	for _, word := range words {
		var anywhere []policy.Expr
		for _, column := range columns {
			anywhere = append(anywhere, policy.AllOf(policy.Contains{Column: q.subject.Column(column), Text: word}, q.access.Shows(q.subject, column)))
		}
		q.tests = append(q.tests, policy.AnyOf(anywhere...))
	}
	return q
}

// Having keeps the rows whose edge leads to a row that the viewer may read and that passes
// the linked query. It does nothing if that query has no filter.
func Having[T, L policy.Row](q *Query[T], edge string, linked *Query[L]) *Query[T] {
	if len(linked.tests) == 0 && !fault.Is(linked.err, fault.Invalid) {
		return q
	}
	if q.err = cmp.Or(q.err, linked.err); q.err != nil {
		return q
	}
	// A subquery passes no privacy rule of its own, so it must carry the linked subject's.
	readable := linked.access.Where(policy.Read, linked.subject, "")
	return q.Where(edge, &policy.Exists{Link: q.subject.Link(edge), Where: policy.AllOf(append(slices.Clone(linked.tests), readable)...)})
}

// Predicate returns the query's filters for an ent query, which adds the privacy rule itself.
// Reports use it to aggregate exactly the rows that a list shows, and name the fields that they read.
func (q *Query[T]) Predicate(reads ...string) (func(*sql.Selector), error) {
	for _, field := range reads {
		q.Where(field, policy.Always)
	}
	return guard.Where(policy.AllOf(q.tests...)), q.err
}

// Count returns how many rows pass.
func (q *Query[T]) Count() (int, error) {
	predicate, err := q.Predicate()
	if err != nil {
		return 0, err
	}
	return ent.FromContext(q.ctx).Count(guard.As(q.ctx, q.access), q.subject.Name, predicate)
}

// CountDistinct returns how many different values a column has in the rows that pass.
func (q *Query[T]) CountDistinct(column string) (int, error) {
	predicate, err := q.Predicate(column)
	if err != nil {
		return 0, err
	}
	distinct := func(s *sql.Selector) { s.Select(sql.Count(sql.Distinct(s.C(q.subject.Column(column).SQL)))) }
	// Count would put its own selection in place of this one.
	var counts []int
	if err := ent.FromContext(q.ctx).Scan(q.ctx, q.subject.Name, &counts, predicate, distinct); err != nil {
		return 0, err
	}
	return counts[0], nil
}

// All returns every row that passes, for lists that are short by nature.
func (q *Query[T]) All(by Sort) ([]T, error) { return q.fetch(q.sorter(by).order) }

// First returns at most so many of the rows that pass.
func (q *Query[T]) First(most int, by Sort) ([]T, error) {
	return q.fetch(q.sorter(by).order, func(s *sql.Selector) { s.Limit(most) })
}

func (q *Query[T]) fetch(shape ...func(*sql.Selector)) ([]T, error) {
	predicate, err := q.Predicate()
	if err != nil {
		return nil, err
	}
	found, err := ent.FromContext(q.ctx).Select(q.ctx, q.subject.Name, append(shape, predicate)...)
	guard.Remember(q.ctx, found)
	return guard.Typed[T](found), err
}
