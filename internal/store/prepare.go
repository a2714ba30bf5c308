package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const (
	statementsPerConnection = 200
	// A longer statement is a bulk one, whose text is unlikely to come again.
	maxPreparedLength = 8 << 10
)

// preparingConnector makes each connection keep the statements that it has run, parsed and planned.
type preparingConnector struct {
	driver.Connector
	// direct is whether each connection is one PostgreSQL process's for good.
	direct bool
	// embedded is for SQLite, which keeps its file open until every statement is closed.
	embedded bool
}

type fullConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.SessionResetter
	driver.Validator
}

type fullStmt interface {
	driver.Stmt
	driver.StmtExecContext
	driver.StmtQueryContext
}

func (c preparingConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	full, ok := conn.(fullConn)
	if !ok {
		return nil, fmt.Errorf("store: cannot keep statements on a %T", conn)
	}
	statements, err := simplelru.NewLRU(statementsPerConnection, func(_ string, evicted fullStmt) { _ = evicted.Close() })
	preparing := &preparingConn{fullConn: full, statements: statements, embedded: c.embedded}
	if err == nil && c.direct {
		preparing.process, err = askProcess(ctx, full)
	}
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return preparing, nil
}

type preparingConn struct {
	fullConn
	statements *simplelru.LRU[string, fullStmt]
	process    int64
	embedded   bool
}

func (c *preparingConn) Close() error {
	if c.embedded {
		c.statements.Purge()
	}
	return c.fullConn.Close()
}

// prepared returns nil for a statement that is better sent as it is.
func (c *preparingConn) prepared(ctx context.Context, statement string, args []driver.NamedValue) (fullStmt, error) {
	if len(args) == 0 || len(statement) > maxPreparedLength {
		return nil, nil
	}
	if kept, ok := c.statements.Get(statement); ok {
		return kept, nil
	}
	fresh, err := c.PrepareContext(ctx, statement)
	if err != nil {
		return nil, err
	}
	c.statements.Add(statement, fresh.(fullStmt))
	return fresh.(fullStmt), nil
}

func (c *preparingConn) QueryContext(ctx context.Context, statement string, args []driver.NamedValue) (driver.Rows, error) {
	kept, err := c.prepared(ctx, statement, args)
	switch {
	case err != nil:
		return nil, err
	case kept == nil:
		return c.fullConn.QueryContext(ctx, statement, args)
	}
	return kept.QueryContext(ctx, args)
}

func (c *preparingConn) ExecContext(ctx context.Context, statement string, args []driver.NamedValue) (driver.Result, error) {
	kept, err := c.prepared(ctx, statement, args)
	switch {
	case err != nil:
		return nil, err
	case kept == nil:
		return c.fullConn.ExecContext(ctx, statement, args)
	}
	return kept.ExecContext(ctx, args)
}
