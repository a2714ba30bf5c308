package store

import (
	"context"

	entsql "entgo.io/ent/dialect/sql"
)

// maxParameters is under both databases' limits, and where SQLite's binding is still quick.
const maxParameters = 2000

// Inserter adds rows to one table in batches, past ent and so past its hooks and the audit log.
// It is for copying and for seeding.
type Inserter struct {
	table   string
	columns []string
	pending [][]any
}

// NewInserter returns an inserter, which needs a Write.
func NewInserter(table string, columns ...string) *Inserter {
	return &Inserter{table: table, columns: columns}
}

// Add queues a row, with one value for each column.
func (in *Inserter) Add(ctx context.Context, values ...any) error {
	if in.pending = append(in.pending, values); len(in.pending)*len(in.columns) < maxParameters {
		return nil
	}
	return in.Flush(ctx)
}

// Flush writes the queued rows.
func (in *Inserter) Flush(ctx context.Context) error {
	if len(in.pending) == 0 {
		return nil
	}
	db := From(ctx)
	insert := entsql.Dialect(db.Dialect()).Insert(in.table).Columns(in.columns...)
	for _, values := range in.pending {
		insert.Values(values...)
	}
	in.pending = in.pending[:0]
	statement, args := insert.Query()
	return db.Exec(ctx, statement, args, nil)
}

// Analyze brings the planner's statistics up to date after a bulk load. Call it outside any Write.
func (db *DB) Analyze(ctx context.Context) error {
	_, err := db.writers.ExecContext(ctx, "ANALYZE")
	return explain(err)
}
