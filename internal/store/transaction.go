package store

import (
	"context"
	"errors"
)

type unitKey struct{}

func unitOf(ctx context.Context) *unit {
	u, _ := ctx.Value(unitKey{}).(*unit)
	return u
}

// Read lets the queries under the returned context share one read-only transaction, until done is called.
// Without it, each takes its own.
func Read(ctx context.Context) (_ context.Context, done func()) { return read(ctx, false) }

// ReadThenWrite is Read for work that is likely to go on to a Write, which then takes the transaction over.
func ReadThenWrite(ctx context.Context) (_ context.Context, done func()) { return read(ctx, true) }

func read(ctx context.Context, writable bool) (_ context.Context, done func()) {
	if db := From(ctx); db.IsPostgres() && unitOf(ctx) == nil {
		u := &unit{db: db, writable: writable}
		return context.WithValue(ctx, unitKey{}, u), u.close
	}
	return ctx, func() {}
}

// Release gives back the connection of the surrounding Read, or of a Write that has run no statement yet,
// ahead of slow work. The next statement takes another.
func Release(ctx context.Context) {
	if u := unitOf(ctx); u != nil {
		u.mu.Lock()
		defer u.mu.Unlock()
		if !u.writes || !u.used {
			u.rollBack()
		}
	}
}

// Write runs work in a transaction, and commits it unless work fails. Inside another Write it joins that one.
func Write(ctx context.Context, work func(ctx context.Context) error) error {
	if Writing(ctx) {
		return work(ctx)
	}
	u := &unit{db: From(ctx), writes: true, writable: true}
	if reading := unitOf(ctx); reading != nil {
		reading.handOver(u)
	}
	defer u.close()
	if err := work(context.WithValue(ctx, unitKey{}, u)); err != nil {
		return err
	}
	if err := u.commit(ctx); err != nil {
		return err
	}
	for _, then := range u.committed {
		then()
	}
	return nil
}

// Apart returns a context outside the surrounding Write, which must not have run a statement yet:
// it would hold the connection that the other work waits for.
func Apart(ctx context.Context) context.Context {
	if !Writing(ctx) {
		return ctx
	}
	Release(ctx)
	return context.WithValue(ctx, unitKey{}, (*unit)(nil))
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
func Writing(ctx context.Context) bool {
	u := unitOf(ctx)
	return u != nil && u.writes
}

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
	u := unitOf(ctx)
	if !u.db.IsPostgres() || u.locks[name] {
		return nil
	}
	// The lock concerns no row, so whatever scope the transaction has will do.
	conn, err := u.acquire(ctx, false)
	if err != nil {
		return err
	}
	defer u.mu.Unlock()
	ctx, over := u.watch(ctx)
	defer over()
	if _, err := conn.ExecContext(ctx, lockStatement, u.db.arguments(lockStatement, []any{name})...); err != nil {
		return explain(err)
	}
	if u.locks == nil {
		u.locks = map[string]bool{}
	}
	u.locks[name] = true
	return nil
}

const lockStatement = "SELECT pg_advisory_xact_lock(hashtextextended($1, 0))"
