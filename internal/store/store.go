// Package store connects ent to SQLite or PostgreSQL.
//
// The transaction travels in the context, so one ent client serves every request and
// no code can write outside the transaction that audits it.
package store

import (
	"context"
	"database/sql"
	"errors"

	"entgo.io/ent/dialect"
)

// Options says where the data is.
type Options struct {
	// Target is the path of a SQLite file.
	Target string
	// Observe, if set, is told of every statement.
	Observe func(statement string, args []any)
}

// DB is an open database, and ent's driver for it.
type DB struct {
	options Options
	dialect string
	// SQLite has many readers and one writer.
	readers, writers *sql.DB
}

// Open connects to a database. It does not migrate it.
func Open(ctx context.Context, options Options) (*DB, error) {
	return openSQLite(ctx, options)
}

// Dialect is ent's name for the database.
func (db *DB) Dialect() string { return db.dialect }

// IsPostgres reports whether the database is PostgreSQL.
func (db *DB) IsPostgres() bool { return db.dialect == dialect.Postgres }

// Ping reports whether the database answers.
func (db *DB) Ping(ctx context.Context) error { return db.readers.PingContext(ctx) }

// Close waits for running statements and disconnects.
func (db *DB) Close() error { return errors.Join(db.readers.Close(), db.writers.Close()) }

type dbKey struct{}

// Attach makes Write and Lock use this database.
func (db *DB) Attach(ctx context.Context) context.Context { return context.WithValue(ctx, dbKey{}, db) }

// From returns the attached database.
func From(ctx context.Context) *DB { return ctx.Value(dbKey{}).(*DB) }

// Pool returns the connections themselves, for work on the schema rather than on rows.
func (db *DB) Pool() *sql.DB { return db.writers }
