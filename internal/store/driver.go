package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"time"

	"entgo.io/ent/dialect"
	entsql "entgo.io/ent/dialect/sql"
	"github.com/lib/pq"
)

var _ dialect.Driver = (*DB)(nil)

// Exec implements dialect.Driver. It needs a Write.
func (db *DB) Exec(ctx context.Context, statement string, args, result any) error {
	if !Writing(ctx) {
		return errors.New("store: a change needs a transaction")
	}
	u := unitOf(ctx)
	conn, err := u.acquire(ctx, true)
	if err != nil {
		return err
	}
	defer u.mu.Unlock()
	ctx, over := u.watch(ctx)
	defer over()
	outcome, err := conn.ExecContext(ctx, statement, db.arguments(statement, args)...)
	if into, wanted := result.(*sql.Result); wanted {
		*into = outcome
	}
	return explain(err)
}

// Query implements dialect.Driver.
func (db *DB) Query(ctx context.Context, statement string, args, result any) error {
	into, ok := result.(*entsql.Rows)
	if !ok {
		return fmt.Errorf("store: cannot read rows into %T", result)
	}
	running, conn, release, err := db.connection(ctx)
	if err != nil {
		return err
	}
	rows, err := conn.QueryContext(running, statement, db.arguments(statement, args)...) //nolint:rowserrcheck // The caller reads and closes them.
	if err != nil {
		release()
		// PostgreSQL refuses all else in a transaction that has failed, and other fields are still to be read.
		Release(ctx)
		return explain(err)
	}
	into.ColumnScanner = heldRows{rows, sync.OnceFunc(release)}
	return nil
}

// Tx implements dialect.Driver. The transaction that ent asks for is the one in the context.
func (db *DB) Tx(context.Context) (dialect.Tx, error) { return dialect.NopTx(db), nil }

func (db *DB) connection(ctx context.Context) (running context.Context, _ entsql.ExecQuerier, release func(), _ error) {
	u := unitOf(ctx)
	alone := u == nil
	if alone && !db.IsPostgres() {
		running, stop := context.WithTimeout(ctx, db.options.StatementTimeout)
		return running, db.readers, stop, nil
	}
	if alone {
		u = &unit{db: db}
	}
	conn, err := u.acquire(ctx, true)
	if err != nil {
		return nil, nil, nil, err
	}
	running, over := u.watch(ctx)
	return running, conn, func() {
		over()
		u.mu.Unlock()
		if alone {
			u.close()
		}
	}, nil
}

func (db *DB) arguments(statement string, args any) []any {
	values, _ := args.([]any)
	for i, value := range values {
		switch value := value.(type) {
		case time.Time:
			// SQLite compares times as text, which is right only within one zone.
			values[i] = value.UTC()
		case json.RawMessage:
			// As bytes it would be a blob to SQLite, and binary jsonb to PostgreSQL.
			values[i] = string(value)
		case []string:
			values[i] = pq.StringArray(value)
		}
	}
	if db.options.Observe != nil {
		db.options.Observe(statement, values)
	}
	return values
}

// heldRows keeps the connection until the rows are closed.
type heldRows struct {
	*sql.Rows
	release func()
}

func (r heldRows) Err() error { return explain(r.Rows.Err()) }

func (r heldRows) Close() error {
	defer r.release()
	return r.Rows.Close()
}
