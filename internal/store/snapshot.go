package store

import (
	"context"
	"database/sql"
	"errors"
)

// Snapshot begins a read of the whole database as it is at one instant, with no time limit.
// Its context must have come through the door. It is for copying. End it with Rollback.
func (db *DB) Snapshot(ctx context.Context) (*sql.Tx, error) {
	if !db.IsPostgres() {
		return db.readers.BeginTx(ctx, nil)
	}
	// Under any narrower scope the read would succeed, and silently miss rows.
	if db.scopeOf == nil || !db.scopeOf(ctx).Door {
		return nil, errors.New("store: a snapshot needs the door")
	}
	tx, err := db.readers.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return nil, err
	}
	if _, err := tx.ExecContext(ctx, "SET LOCAL statement_timeout = 0"+Scope{}.changeTo(db.scopeOf(ctx))); err != nil {
		_ = tx.Rollback()
		return nil, err
	}
	return tx, nil
}

// FollowDoor makes statements carry the scope of their context without installing any security.
// It is for commands that move rows but load no policy.
func (db *DB) FollowDoor(scopeOf func(context.Context) Scope) {
	if db.IsPostgres() {
		db.scopeOf = scopeOf
	}
}
