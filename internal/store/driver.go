package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"time"

	"entgo.io/ent/dialect"
	entsql "entgo.io/ent/dialect/sql"
)

var _ dialect.Driver = (*DB)(nil)

// Exec implements dialect.Driver. It needs a Write.
func (db *DB) Exec(ctx context.Context, statement string, args, result any) error {
	if !Writing(ctx) {
		return errors.New("store: a change needs a transaction")
	}
	conn, release, err := db.connection(ctx)
	if err != nil {
		return err
	}
	defer release()
	outcome, err := conn.ExecContext(ctx, statement, db.arguments(statement, args)...)
	if into, wanted := result.(*sql.Result); wanted {
		*into = outcome
	}
	return err
}

// Query implements dialect.Driver.
func (db *DB) Query(ctx context.Context, statement string, args, result any) error {
	into, ok := result.(*entsql.Rows)
	if !ok {
		return fmt.Errorf("store: cannot read rows into %T", result)
	}
	conn, release, err := db.connection(ctx)
	if err != nil {
		return err
	}
	rows, err := conn.QueryContext(ctx, statement, db.arguments(statement, args)...) //nolint:rowserrcheck,sqlclosecheck // The caller reads and closes them.
	if err != nil {
		release()
		return err
	}
	into.ColumnScanner = heldRows{rows, sync.OnceFunc(release)}
	return nil
}

// Tx implements dialect.Driver. The transaction that ent asks for is the one in the context.
func (db *DB) Tx(context.Context) (dialect.Tx, error) { return dialect.NopTx(db), nil }

func (db *DB) connection(ctx context.Context) (conn entsql.ExecQuerier, release func(), err error) {
	u := unitOf(ctx)
	if u == nil {
		return db.readers, func() {}, nil
	}
	u.mu.Lock()
	tx, err := u.begin()
	if err != nil {
		u.mu.Unlock()
		return nil, nil, err
	}
	return tx, u.mu.Unlock, nil
}

func (db *DB) arguments(statement string, args any) []any {
	values, _ := args.([]any)
	for i, value := range values {
		// SQLite compares times as text, which is right only within one zone.
		if at, isTime := value.(time.Time); isTime {
			values[i] = at.UTC()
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

func (r heldRows) Close() error {
	defer r.release()
	return r.Rows.Close()
}
