// Package store connects ent to SQLite or PostgreSQL.
//
// The transaction travels in the context, so one ent client serves every request and
// no code can write outside the transaction that audits it.
package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"strings"
	"sync"
	"time"

	"entgo.io/ent/dialect"
)

// The defaults of Options.
const (
	DefaultConnections      = 10
	DefaultStatementTimeout = 15 * time.Second
)

// Options says where the data is, and how to treat it.
type Options struct {
	// Target is the path of a SQLite file, or a postgres:// URL.
	Target string
	// Connections caps the pool of a PostgreSQL client.
	Connections      int
	StatementTimeout time.Duration
	// Prepare is "on", "off", or else prepares statements only on a direct connection to PostgreSQL.
	Prepare string
	// Disposable skips waiting for the disk, so a crash may lose commits. It is for tests.
	Disposable bool
	// Observe, if set, is told of every statement.
	Observe func(statement string, args []any)
}

// DB is an open database, and ent's driver for it.
type DB struct {
	options Options
	dialect string
	// SQLite has many readers and one writer. On PostgreSQL these are one pool.
	readers, writers *sql.DB
	lender           *lender
	// connector makes the connections that cancel statements, one at a time.
	connector  driver.Connector
	cancelling sync.Mutex
	// preamble follows each BEGIN on PostgreSQL.
	preamble string
	// scopeOf, set by Secure, says whose statement this is.
	scopeOf func(context.Context) Scope
}

// IsPostgres reports whether a target names a PostgreSQL database.
func IsPostgres(target string) bool {
	return strings.HasPrefix(target, "postgres://") || strings.HasPrefix(target, "postgresql://")
}

// Open connects to a database. It does not migrate it.
func Open(ctx context.Context, options Options) (*DB, error) {
	options.Connections = cmp.Or(options.Connections, DefaultConnections)
	options.StatementTimeout = cmp.Or(options.StatementTimeout, DefaultStatementTimeout)
	// A migration needs one connection for its lock and one for its work.
	if options.Connections < 2 || options.StatementTimeout < time.Millisecond {
		return nil, errors.New("the database needs at least 2 connections, and a statement time-out of at least 1ms")
	}
	if IsPostgres(options.Target) {
		return openPostgres(ctx, options)
	}
	return openSQLite(ctx, options)
}

// Dialect is ent's name for the database.
func (db *DB) Dialect() string { return db.dialect }

// IsPostgres reports whether the database is PostgreSQL.
func (db *DB) IsPostgres() bool { return db.dialect == dialect.Postgres }

// Ping reports whether the database answers.
func (db *DB) Ping(ctx context.Context) error {
	_, err := db.version(ctx)
	return err
}

// Close waits for running statements and disconnects.
func (db *DB) Close() error { return errors.Join(db.readers.Close(), db.writers.Close()) }

// Pool returns the connections themselves, for work on the schema rather than on rows.
func (db *DB) Pool() *sql.DB { return db.writers }

type dbKey struct{}

// Attach makes Read, Write and Lock use this database.
func (db *DB) Attach(ctx context.Context) context.Context { return context.WithValue(ctx, dbKey{}, db) }

// From returns the attached database.
func From(ctx context.Context) *DB { return ctx.Value(dbKey{}).(*DB) }
