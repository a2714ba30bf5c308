package store

import (
	"context"
	"database/sql"
)

// Snapshot begins a read of the whole database as it is at one instant, past row-level security
// and with no time limit. It is for copying. End it with Rollback.
func (db *DB) Snapshot(ctx context.Context) (*sql.Tx, error) {
	if !db.IsPostgres() {
		return db.readers.BeginTx(ctx, nil)
	}
	tx, err := db.readers.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return nil, err
	}
	if _, err := tx.ExecContext(ctx, "SET LOCAL statement_timeout = 0"+Scope{}.changeTo(Scope{Door: true})); err != nil {
		_ = tx.Rollback()
		return nil, err
	}
	return tx, nil
}

// FollowDoor makes statements carry the scope of their context without installing any security.
// It is for commands that write rows but load no policy.
func (db *DB) FollowDoor(scopeOf func(context.Context) Scope) {
	if db.IsPostgres() {
		db.scopeOf = scopeOf
	}
}
