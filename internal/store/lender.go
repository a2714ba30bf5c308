package store

import (
	"context"
	"database/sql"
	"time"
)

// lender shares the pool among transactions. Under load, a read that has finished passes its connection
// straight to whoever waits, who ends that transaction in the same round trip that begins their own.
type lender struct {
	pool     *sql.DB
	patience time.Duration
	slots    chan struct{}
	passed   chan *sql.Conn
}

func newLender(pool *sql.DB, connections int, patience time.Duration) *lender {
	return &lender{pool, patience, make(chan struct{}, connections), make(chan *sql.Conn)}
}

// take returns a connection, which is still in a read's transaction if it was passed on.
func (l *lender) take(ctx context.Context) (conn *sql.Conn, passed bool, err error) {
	timer := time.NewTimer(l.patience)
	defer timer.Stop()
	select {
	case conn := <-l.passed:
		return conn, true, nil
	case l.slots <- struct{}{}:
	case <-timer.C:
		return nil, false, errBusy
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
	if conn, err = l.pool.Conn(ctx); err != nil {
		<-l.slots
	}
	return conn, false, err
}

// pass reports whether someone was waiting, and now has the connection.
func (l *lender) pass(conn *sql.Conn) bool {
	select {
	case l.passed <- conn:
		return true
	default:
		return false
	}
}

func (l *lender) giveBack(conn *sql.Conn) error {
	defer func() { <-l.slots }()
	return conn.Close()
}
