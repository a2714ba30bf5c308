package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"sync"
)

// unit is one transaction. It begins at its first statement, so that slow work
// before that, such as hashing a password, holds no lock and no connection.
//
// It sends BEGIN itself rather than through sql.Tx, so that PostgreSQL's settings travel in the same round trip.
type unit struct {
	db *DB
	// writes marks a Write. A Read can be writable too, for one to take over.
	writes, writable bool

	// mu is held from a statement until its rows are closed: a connection runs one at a time.
	mu   sync.Mutex
	conn *sql.Conn
	// process is the connection's on the server, where known. tainted marks one that has been told to stop.
	process      int64
	tainted      bool
	scope        Scope
	locks        map[string]bool
	used, closed bool
	committed    []func()
}

// acquire returns the connection with u.mu held, in the scope of ctx if scoped.
func (u *unit) acquire(ctx context.Context, scoped bool) (_ *sql.Conn, err error) {
	u.mu.Lock()
	defer func() {
		if err != nil {
			u.mu.Unlock()
		}
	}()
	if u.closed {
		return nil, errors.New("store: the transaction has ended")
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	u.used = true
	wanted := u.scope
	if u.db.scopeOf != nil && scoped {
		wanted = u.db.scopeOf(ctx)
	}
	if u.conn == nil {
		err = u.begin(ctx, wanted)
	} else {
		err = u.enter(ctx, "", wanted)
	}
	return u.conn, explain(err)
}

func (u *unit) begin(ctx context.Context, scope Scope) (err error) {
	statement := "BEGIN IMMEDIATE"
	if u.db.IsPostgres() {
		// The locks that guard limits rely on each statement seeing what has committed, whatever the server's default.
		statement = "BEGIN ISOLATION LEVEL READ COMMITTED"
		if !u.writable {
			statement += " READ ONLY"
		}
	}
	// After the database restarts, every idle connection is dead, and each is found so only when used.
	for range u.db.options.Connections + 1 {
		var passed bool
		if u.conn, passed, err = u.db.lender.take(ctx); err != nil {
			return err
		}
		opening := statement + u.db.preamble
		if passed {
			opening = "ROLLBACK; " + opening
		}
		u.scope, u.process, u.tainted = Scope{}, processOf(u.conn), false
		if err = u.enter(ctx, opening, scope); err == nil {
			return nil
		}
		u.discard()
		if !unreachable(err) {
			break
		}
	}
	return err
}

// enter sends a statement, if any, together with what changes the transaction's scope.
func (u *unit) enter(ctx context.Context, statement string, scope Scope) error {
	if statement += u.scope.changeTo(scope); statement == "" {
		return nil
	}
	u.db.arguments(statement, nil)
	ctx, over := u.watch(ctx)
	defer over()
	if _, err := u.conn.ExecContext(ctx, statement); err != nil {
		return err
	}
	u.scope = u.scope.after(scope)
	return nil
}

// handOver leaves a Read with no connection: requests that each held one while waiting for a second could exhaust the pool.
func (u *unit) handOver(write *unit) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.writable {
		write.conn, write.scope, write.process, write.tainted = u.conn, u.scope, u.process, u.tainted
		u.conn = nil
	}
	u.rollBack()
}

func (u *unit) commit(ctx context.Context) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.conn == nil {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	statement := "COMMIT"
	if u.db.IsPostgres() {
		// After a failed statement, a bare COMMIT would roll back and report success.
		statement = "SELECT; COMMIT"
	}
	return explainCommit(u.finish(statement))
}

// finish ends the transaction even if the client has left. A connection on which that fails is never reused.
func (u *unit) finish(statement string) error {
	u.db.arguments(statement, nil)
	if _, err := u.conn.ExecContext(context.Background(), statement); err != nil {
		u.discard()
		return err
	}
	if u.tainted {
		u.discard()
		return nil
	}
	conn := u.conn
	u.conn = nil
	return u.db.lender.giveBack(conn)
}

func (u *unit) discard() {
	_ = u.conn.Raw(func(any) error { return driver.ErrBadConn })
	_ = u.db.lender.giveBack(u.conn)
	u.conn = nil
}

// rollBack needs u.mu.
func (u *unit) rollBack() {
	switch {
	case u.conn == nil:
	case u.tainted:
		u.discard()
	case !u.writable && u.process != 0 && u.db.lender.pass(u.conn):
		u.conn = nil
	default:
		_ = u.finish("ROLLBACK")
	}
}

func (u *unit) close() {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.rollBack()
	u.closed = true
}
