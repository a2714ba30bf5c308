package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"log/slog"
	"time"
)

// A statement under a context that can be cancelled costs two goroutines, one in database/sql and one in
// the driver. On a direct connection the server's process is known, so statements run without one and the
// process is told to stop only if the client does leave.

// grace lets a quick statement finish although its client has left. Cancelling it would cost the
// connection with its prepared statements, and phones leave all the time.
const grace = 250 * time.Millisecond

// watch returns the context to run one statement under, and a function to call once that is over. It needs u.mu.
func (u *unit) watch(ctx context.Context) (_ context.Context, over func()) {
	process := u.process
	if process == 0 || ctx.Done() == nil {
		return ctx, func() {}
	}
	finished, cancelled := make(chan struct{}), make(chan bool, 1)
	stop := context.AfterFunc(ctx, func() {
		select {
		case <-finished:
			cancelled <- false
		case <-time.After(grace):
			if err := u.db.cancelStatement(process); err != nil {
				slog.WarnContext(ctx, "cannot cancel a statement whose client has left", "error", err)
			}
			cancelled <- true
		}
	})
	return context.Background(), func() {
		if close(finished); !stop() && <-cancelled {
			// The signal could still hit the connection's next statement.
			u.tainted = true
		}
	}
}

// cancelStatement connects anew, since the pool may be full of the very statements that are stuck.
func (db *DB) cancelStatement(process int64) error {
	db.cancelling.Lock()
	defer db.cancelling.Unlock()
	ctx, stop := context.WithTimeout(context.Background(), connectTimeout)
	defer stop()
	conn, err := db.connector.Connect(ctx)
	if err != nil {
		return err
	}
	_, err = conn.(driver.ExecerContext).ExecContext(ctx, fmt.Sprintf("SELECT pg_cancel_backend(%d)", process), nil)
	return errors.Join(err, conn.Close())
}

// processOf returns the server's process for a direct connection, or 0.
func processOf(conn *sql.Conn) (process int64) {
	_ = conn.Raw(func(raw any) error {
		if preparing, ok := raw.(*preparingConn); ok {
			process = preparing.process
		}
		return nil
	})
	return process
}

func askProcess(ctx context.Context, conn driver.QueryerContext) (int64, error) {
	rows, err := conn.QueryContext(ctx, "SELECT pg_backend_pid()", nil)
	if err != nil {
		return 0, err
	}
	row := make([]driver.Value, 1)
	err = rows.Next(row)
	process, _ := row[0].(int64)
	return process, errors.Join(err, rows.Close())
}
