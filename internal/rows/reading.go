package rows

import "context"

// Reading is what a query knows and the audit of reads cannot see in its result.
type Reading struct {
	// OrganizationID is the one that the query was narrowed to.
	OrganizationID string
	// PageSize, if set, is how many of the rows are shown. The next only tells that more follow.
	PageSize *int
}

type readingKey struct{}

// ReadingOf returns what the running query has said of itself.
func ReadingOf(ctx context.Context) Reading {
	reading, _ := ctx.Value(readingKey{}).(Reading)
	return reading
}

func (q *Query[T]) describe(reading Reading) {
	if q.err == nil && len(q.access.Policy.Settings.AuditReads) > 0 {
		q.ctx = context.WithValue(q.ctx, readingKey{}, reading)
	}
}

// Context is the one in which to run a statement that takes the query's Predicate, so that the read is audited in the right log.
func (q *Query[T]) Context() context.Context { return q.ctx }
