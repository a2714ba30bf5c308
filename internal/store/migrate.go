package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"sync"
	"time"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
)

//go:embed migrations
var migrations embed.FS

const versionTable = "schema_migrations"

// Migrate brings the database up to this program's schema, and returns how many migrations that took.
// A database from a newer program is refused untouched.
func (db *DB) Migrate(ctx context.Context) (applied int, err error) {
	err = db.alterSchema(ctx, func(pool *sql.DB) (err error) {
		applied, err = db.migrate(ctx, pool)
		return err
	})
	return applied, err
}

func (db *DB) provider(pool *sql.DB) (*goose.Provider, error) {
	folder, dialect := "migrations/sqlite", goose.DialectSQLite3
	if db.IsPostgres() {
		folder, dialect = "migrations/postgres", goose.DialectPostgres
	}
	files, err := fs.Sub(migrations, folder)
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(dialect, pool, files, goose.WithTableName(versionTable))
}

func tooNew(stored, known int64) error {
	return fmt.Errorf("the database is at version %d and this program knows only %d; run a newer Fieldgate", stored, known)
}

func (db *DB) migrate(ctx context.Context, pool *sql.DB) (int, error) {
	provider, err := db.provider(pool)
	if err != nil {
		return 0, err
	}
	stored, known, err := provider.GetVersions(ctx)
	if err != nil {
		return 0, fmt.Errorf("read the database's version: %w", err)
	}
	if stored > known {
		return 0, tooNew(stored, known)
	}
	results, err := provider.Up(ctx)
	if err == nil && len(results) > 0 && !db.IsPostgres() {
		_, err = pool.ExecContext(ctx, assumedStatistics)
	}
	if err != nil {
		return 0, fmt.Errorf("migrate the database: %w", err)
	}
	return len(results), nil
}

// RequireCurrent fails unless the database is at this program's version. It changes nothing.
func (db *DB) RequireCurrent(ctx context.Context) error {
	provider, err := db.provider(db.readers)
	if err != nil {
		return err
	}
	sources := provider.ListSources()
	switch stored, err := db.version(ctx); {
	case err != nil:
		return fmt.Errorf("this is not a Fieldgate database: %w", err)
	case stored > sources[len(sources)-1].Version:
		return tooNew(stored, sources[len(sources)-1].Version)
	case stored < sources[len(sources)-1].Version:
		return fmt.Errorf("the database is at the older version %d; run fieldgate migrate on it first", stored)
	}
	return nil
}

func (db *DB) version(ctx context.Context) (version int64, err error) {
	err = db.readers.QueryRowContext(ctx, "SELECT max(version_id) FROM "+versionTable).Scan(&version)
	return version, err
}

// alterSchema runs work while no other process alters the schema.
func (db *DB) alterSchema(ctx context.Context, work func(*sql.DB) error) (err error) {
	if !db.IsPostgres() {
		return db.alterSQLite(ctx, work)
	}
	// The lock is a transaction's, held open on the side, because a pooler gives a session's lock no meaning.
	holder, err := db.writers.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = holder.Rollback() }()
	if _, err := holder.ExecContext(ctx, lockStatement, "schema"); err != nil {
		return err
	}
	return work(db.writers)
}

func (db *DB) alterSQLite(ctx context.Context, work func(*sql.DB) error) (err error) {
	lock := flock.New(db.options.Target + "-lock")
	if _, err := lock.TryLockContext(ctx, 50*time.Millisecond); err != nil {
		return fmt.Errorf("lock the database for migration: %w", err)
	}
	// SQLite alters a table by rebuilding it, and with foreign keys on that would delete its children.
	pool, err := sql.Open("sqlite", sqliteSource(db.options.Target, "foreign_keys(0)"))
	if err != nil {
		return errors.Join(err, lock.Unlock())
	}
	return errors.Join(work(pool), pool.Close(), lock.Unlock())
}

// MigrationsDigest is a short name for this program's schema.
var MigrationsDigest = sync.OnceValue(func() string {
	digest := sha256.New()
	paths, _ := fs.Glob(migrations, "migrations/*/*.sql")
	for _, path := range paths {
		source, _ := migrations.ReadFile(path)
		digest.Write(source)
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:4])
})
