package store

import (
	"context"
	"database/sql"
	"errors"
	"sync"
)

// unit is one transaction. It begins at its first statement, so that slow work
// before that, such as hashing a password, holds no lock.
type unit struct {
	db  *DB
	ctx context.Context
	// mu is held from a statement until its rows are closed: a connection runs one at a time.
	mu        sync.Mutex
	tx        *sql.Tx
	ended     bool
	committed []func()
}

type unitKey struct{}

func unitOf(ctx context.Context) *unit {
	u, _ := ctx.Value(unitKey{}).(*unit)
	return u
}

var errEnded = errors.New("store: the transaction has ended")

// Write runs work in a transaction, and commits it unless work fails. Inside another Write it joins that one.
func Write(ctx context.Context, work func(ctx context.Context) error) error {
	if Writing(ctx) {
		return work(ctx)
	}
	u := &unit{db: From(ctx), ctx: ctx}
	defer func() { _ = u.end((*sql.Tx).Rollback) }()
	if err := work(context.WithValue(ctx, unitKey{}, u)); err != nil {
		return err
	}
	if err := u.end((*sql.Tx).Commit); err != nil {
		return err
	}
	for _, then := range u.committed {
		then()
	}
	return nil
}

// WriteValue is Write for work that has a result.
func WriteValue[T any](ctx context.Context, work func(ctx context.Context) (T, error)) (T, error) {
	var result T
	err := Write(ctx, func(ctx context.Context) (err error) {
		result, err = work(ctx)
		return err
	})
	if err != nil {
		var none T
		return none, err
	}
	return result, nil
}

// Writing reports whether ctx is inside a Write.
func Writing(ctx context.Context) bool { return unitOf(ctx) != nil }

// OnCommit runs then once the surrounding Write has committed.
func OnCommit(ctx context.Context, then func()) {
	u := unitOf(ctx)
	u.committed = append(u.committed, then)
}

// Lock makes other transactions that lock the same name wait until this one ends.
// SQLite needs nothing, since it runs one Write at a time.
func Lock(ctx context.Context, name string) error {
	if !Writing(ctx) {
		return errors.New("store: Lock needs a transaction")
	}
	if db := From(ctx); db.IsPostgres() {
		return db.Exec(ctx, "SELECT pg_advisory_xact_lock(hashtextextended($1, 0))", []any{name}, nil)
	}
	return nil
}

// begin needs u.mu.
func (u *unit) begin() (*sql.Tx, error) {
	if u.ended {
		return nil, errEnded
	}
	if u.tx == nil {
		tx, err := u.db.writers.BeginTx(u.ctx, nil)
		if err != nil {
			return nil, err
		}
		u.tx = tx
	}
	return u.tx, nil
}

func (u *unit) end(finish func(*sql.Tx) error) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	tx := u.tx
	u.tx, u.ended = nil, true
	if tx == nil {
		return nil
	}
	return finish(tx)
}
