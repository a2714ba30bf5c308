package storetest

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/store"
)

// Migrated is Target for a test that leaves the schema alone. The database has its tables already,
// which saves most of the time that a small test takes.
func Migrated(t testing.TB) string {
	t.Helper()
	target, err := migrated(t)
	if err != nil {
		t.Fatal(err)
	}
	return target
}

func migrated(t testing.TB) (string, error) {
	if OnPostgres() {
		return recycle(t)
	}
	template, err := sqliteTemplate()
	if err != nil {
		return "", err
	}
	path := filepath.Join(t.TempDir(), "test.db")
	return path, os.WriteFile(path, template, 0o600)
}

func migrate(target string) error {
	db, err := store.Open(context.Background(), store.Options{Target: target})
	if err != nil {
		return err
	}
	_, err = db.Migrate(context.Background())
	return errors.Join(err, db.Close())
}

var sqliteTemplate = sync.OnceValues(func() ([]byte, error) {
	folder, err := os.MkdirTemp("", "fieldgate-test-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "template.db")
	if err := migrate(path); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
})

// recycle claims one of the databases that all test processes take turns with, and empties it.
// They stay on the scratch server, under names that change with the migrations.
func recycle(t testing.TB) (string, error) {
	pool, err := server()
	if err != nil {
		return "", err
	}
	claim, err := pool.BeginTx(context.Background(), nil)
	if err != nil {
		return "", err
	}
	t.Cleanup(func() { _ = claim.Rollback() })
	var name string
	for slot, free := 0, false; !free; slot++ {
		name = fmt.Sprintf("fieldgate_test_%s_%d", store.MigrationsDigest(), slot)
		if err := claim.QueryRow("SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0))", name).Scan(&free); err != nil {
			return "", err
		}
	}
	var exists bool
	if err := claim.QueryRow("SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", name).Scan(&exists); err != nil {
		return "", err
	}
	address, err := url.Parse(os.Getenv(Variable))
	if err != nil {
		return "", err
	}
	address.Path = "/" + name
	if exists {
		err = empty(address.String())
	} else {
		_, err = pool.Exec("CREATE DATABASE " + name + " OWNER " + owner + " TEMPLATE template0")
	}
	if err != nil {
		return "", err
	}
	address.User = url.UserPassword(owner, owner)
	// Also one that exists: the process that made it may have died before this.
	return address.String(), migrate(address.String())
}

func empty(asSuperuser string) error {
	db, err := sql.Open("postgres", asSuperuser)
	if err != nil {
		return err
	}
	_, err = db.Exec(`SET LOCAL session_replication_role = replica; SET LOCAL synchronous_commit = off;
	DO $$ DECLARE each record; BEGIN
		FOR each IN SELECT tgname, tgrelid::regclass AS name FROM pg_trigger WHERE tgenabled = 'A' LOOP
			EXECUTE format('ALTER TABLE %1$s DISABLE TRIGGER %2$I; DELETE FROM %1$s; ALTER TABLE %1$s ENABLE ALWAYS TRIGGER %2$I', each.name, each.tgname);
		END LOOP;
		FOR each IN SELECT oid::regclass AS name FROM pg_class c WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace AND relname <> 'schema_migrations'
			AND pg_relation_size(oid) > 0 AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgenabled = 'A') LOOP
			EXECUTE format('DELETE FROM %s', each.name);
		END LOOP;
	END $$`)
	return errors.Join(err, db.Close())
}
