package store

import (
	"context"
	"errors"
	"maps"
)

// Attempt runs work inside the surrounding Write. If work fails, what it wrote is undone and the transaction can go on.
// The error of a failure to undo it takes the place of work's own.
func Attempt(ctx context.Context, work func() error) error {
	if !Writing(ctx) {
		return errors.New("store: Attempt needs a transaction")
	}
	u := unitOf(ctx)
	if err := u.exec(ctx, "SAVEPOINT attempt"); err != nil {
		return err
	}
	// PostgreSQL also takes back the settings and the locks.
	scope, locks, committed := u.scope, maps.Clone(u.locks), u.committed
	failure := work()
	if failure != nil {
		if err := u.exec(ctx, "ROLLBACK TO SAVEPOINT attempt"); err != nil {
			return err
		}
		u.scope, u.locks, u.committed = scope, locks, committed
	}
	if err := u.exec(ctx, "RELEASE SAVEPOINT attempt"); err != nil {
		return err
	}
	return failure
}

// exec runs a statement that concerns no row, in whatever scope the transaction has.
func (u *unit) exec(ctx context.Context, statement string) error {
	conn, err := u.acquire(ctx, false)
	if err != nil {
		return err
	}
	defer u.mu.Unlock()
	_, err = conn.ExecContext(ctx, statement)
	return explain(err)
}
