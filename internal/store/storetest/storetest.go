// Package storetest gives each test a database of its own, on SQLite unless Variable names a PostgreSQL server.
package storetest

import (
	"crypto/rand"
	"database/sql"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	_ "github.com/lib/pq" // The driver.
)

// Variable holds the URL of a superuser on a scratch PostgreSQL server.
const Variable = "FIELDGATE_TEST_POSTGRES"

// Hint says how to run the tests on PostgreSQL too.
const Hint = "set " + Variable + "=postgres://postgres@127.0.0.1:5432/postgres?sslmode=disable, a superuser of a scratch server, to run this on PostgreSQL"

// owner is an ordinary role, as managed services give.
const owner = "fieldgate_test"

// OnPostgres reports whether tests run on PostgreSQL.
func OnPostgres() bool { return os.Getenv(Variable) != "" }

// NeedPostgres skips a test that has no meaning on SQLite.
func NeedPostgres(t testing.TB) {
	t.Helper()
	if !OnPostgres() {
		t.Skip(Hint)
	}
}

// Target returns the --database value of a new, empty database that is removed when the test ends.
func Target(t testing.TB) string {
	t.Helper()
	if !OnPostgres() {
		return filepath.Join(t.TempDir(), "test.db")
	}
	target, drop, err := CreatePostgres()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := drop(); err != nil {
			t.Error(err)
		}
	})
	return target
}

var server = sync.OnceValues(func() (*sql.DB, error) {
	pool, err := sql.Open("postgres", os.Getenv(Variable))
	if err == nil {
		_, err = pool.Exec(`DO $$ BEGIN CREATE ROLE ` + owner + ` LOGIN PASSWORD '` + owner + `';
			EXCEPTION WHEN duplicate_object OR unique_violation THEN NULL; END $$`)
	}
	return pool, err
})

// CreatePostgres makes an empty database that an ordinary role owns, and returns that role's URL for it.
func CreatePostgres() (target string, drop func() error, err error) {
	address, err := url.Parse(os.Getenv(Variable))
	if err != nil {
		return "", nil, err
	}
	pool, err := server()
	if err != nil {
		return "", nil, err
	}
	name := "fieldgate_test_" + strings.ToLower(rand.Text())
	if _, err := pool.Exec("CREATE DATABASE " + name + " OWNER " + owner + " TEMPLATE template0"); err != nil {
		return "", nil, err
	}
	address.User, address.Path = url.UserPassword(owner, owner), "/"+name
	return address.String(), func() error {
		_, err := pool.Exec("DROP DATABASE " + name + " WITH (FORCE)")
		return err
	}, nil
}

// AsSuperuser returns the URL by which the server's superuser reaches the same database.
func AsSuperuser(t testing.TB, target string) string {
	t.Helper()
	superuser, err := url.Parse(os.Getenv(Variable))
	database, otherErr := url.Parse(target)
	if err != nil || otherErr != nil {
		t.Fatal(err, otherErr)
	}
	superuser.Path = database.Path
	return superuser.String()
}
