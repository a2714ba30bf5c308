package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
)

//go:embed migrations
var migrations embed.FS

// Migrate brings the database up to this program's schema, and returns how many migrations that took.
// A database from a newer program is refused untouched.
func (db *DB) Migrate(ctx context.Context) (applied int, err error) {
	// SQLite alters a table by rebuilding it, and with foreign keys on that would delete its children.
	conn, err := sql.Open("sqlite", sqliteSource(db.options.Target, "foreign_keys(0)"))
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, conn.Close()) }()
	files, err := fs.Sub(migrations, "migrations/sqlite")
	if err != nil {
		return 0, err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, conn, files, goose.WithTableName("schema_migrations"))
	if err != nil {
		return 0, err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return 0, fmt.Errorf("read the database's version: %w", err)
	}
	if stored > known {
		return 0, fmt.Errorf("the database is at version %d and this program knows only %d; run a newer Fieldgate", stored, known)
	}
	results, err := provider.Up(ctx)
	if err != nil {
		return 0, fmt.Errorf("migrate the database: %w", err)
	}
	return len(results), nil
}
