// Package transfer copies a whole installation from one database to another, of either kind.
package transfer

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"slices"

	entsql "entgo.io/ent/dialect/sql"
	"entgo.io/ent/dialect/sql/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/rls"
	"github.com/fieldgate/fieldgate/ent/migrate"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Count is how many rows a table has, on both sides.
type Count struct {
	Table string
	Rows  int
}

// Progress is told how many of all rows have been copied.
type Progress func(done, total int)

// Copy copies every row, as of one instant, into an empty database at the same version.
// It is one transaction, which commits only if every table's count matches.
func Copy(ctx context.Context, from, to *store.DB, progress Progress) ([]Count, error) {
	ctx = door.Open(ctx, door.NoViewer)
	from.FollowDoor(rls.ScopeOf)
	to.FollowDoor(rls.ScopeOf)
	source, err := from.Snapshot(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Rollback() }()
	tables, total := parentsFirst(), 0
	counts := make([]Count, len(tables))
	for i, table := range tables {
		counts[i].Table = table.Name
		if err := source.QueryRowContext(ctx, "SELECT count(*) FROM "+table.Name).Scan(&counts[i].Rows); err != nil {
			return nil, err
		}
		total += counts[i].Rows
	}
	return counts, store.Write(to.Attach(ctx), func(ctx context.Context) error {
		if err := requireEmpty(ctx, tables); err != nil {
			return err
		}
		done := 0
		for i, table := range tables {
			if err := copyTable(ctx, source, from.Dialect(), table, func() { done++; progress(done, total) }); err != nil {
				return fmt.Errorf("copy %s: %w", table.Name, err)
			}
			if arrived, err := count(ctx, table); err != nil || arrived != counts[i].Rows {
				return errors.Join(err, fmt.Errorf("%s has %d rows, but %d arrived", table.Name, counts[i].Rows, arrived))
			}
		}
		return nil
	})
}

// parentsFirst orders the tables so that each comes after those that its foreign keys name.
func parentsFirst() []*schema.Table {
	var ordered, seen []*schema.Table
	var visit func(*schema.Table)
	visit = func(table *schema.Table) {
		if slices.Contains(seen, table) {
			return
		}
		seen = append(seen, table)
		for _, key := range table.ForeignKeys {
			visit(key.RefTable)
		}
		ordered = append(ordered, table)
	}
	for _, table := range migrate.Tables {
		visit(table)
	}
	return ordered
}

// requireEmpty accepts a database on which Fieldgate has merely been started, and clears what that left.
func requireEmpty(ctx context.Context, tables []*schema.Table) error {
	for _, table := range tables {
		if table == migrate.SigningKeysTable || table == migrate.MarkersTable {
			if err := store.From(ctx).Exec(ctx, "DELETE FROM "+table.Name, nil, nil); err != nil {
				return err
			}
		}
		if rows, err := count(ctx, table); err != nil {
			return err
		} else if rows > 0 {
			return fmt.Errorf("the target is not empty: %s has %d rows", table.Name, rows)
		}
	}
	return nil
}

func count(ctx context.Context, table *schema.Table) (_ int, err error) {
	var rows entsql.Rows
	if err := store.From(ctx).Query(ctx, "SELECT count(*) FROM "+table.Name, nil, &rows); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	return entsql.ScanInt(rows)
}

func copyTable(ctx context.Context, source *sql.Tx, dialect string, table *schema.Table, copied func()) error {
	var names []string
	for _, column := range table.Columns {
		names = append(names, column.Name)
	}
	// In id order, a row comes after any in its own table that it names.
	statement, _ := entsql.Dialect(dialect).Select(names...).From(entsql.Table(table.Name)).OrderBy("id").Query()
	rows, err := source.QueryContext(ctx, statement)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	inserter := store.NewInserter(table.Name, names...)
	for rows.Next() {
		values := make([]any, len(names))
		for i, column := range table.Columns {
			values[i] = holder(column)
		}
		if err := rows.Scan(values...); err != nil {
			return err
		}
		for i, value := range values {
			if values[i], err = value.(driver.Valuer).Value(); err != nil {
				return err
			}
		}
		if err := inserter.Add(ctx, values...); err != nil {
			return err
		}
		copied()
	}
	return errors.Join(rows.Err(), inserter.Flush(ctx))
}

// holder returns a place to scan a column into, in a type that both databases agree on.
func holder(column *schema.Column) driver.Valuer {
	switch kind := column.Type; {
	case kind == field.TypeBool:
		return &sql.NullBool{}
	case kind == field.TypeTime:
		return &sql.NullTime{}
	case kind == field.TypeBytes:
		return &sql.Null[[]byte]{}
	case kind.Integer():
		return &sql.NullInt64{}
	case kind.Float():
		return &sql.NullFloat64{}
	}
	return &sql.NullString{}
}
