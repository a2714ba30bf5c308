// Package postgres_test covers what only PostgreSQL has: row-level security, replicas, poolers and restarts.
package postgres_test

import (
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestMain(m *testing.M) {
	if !storetest.OnPostgres() && strings.Contains(strings.Join(os.Args, " "), "-test.") {
		fmt.Println("PostgreSQL is not tested:", storetest.Hint)
	}
	process.Main(m)
}

func connect(t *testing.T, target string) *sql.DB {
	t.Helper()
	db, err := sql.Open("postgres", target)
	apptest.Must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func execute(t *testing.T, db *sql.DB, statement string) {
	t.Helper()
	_, err := db.ExecContext(t.Context(), statement)
	apptest.Must(t, err)
}

func freePort(t *testing.T) int {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	apptest.Must(t, err)
	defer func() { _ = listener.Close() }()
	return listener.Addr().(*net.TCPAddr).Port
}

// program finds a server's binary, which Debian keeps off the PATH. Under CI a missing one is a failure.
func program(t *testing.T, name string) string {
	t.Helper()
	if path, err := exec.LookPath(name); err == nil {
		return path
	}
	for _, pattern := range []string{"/usr/lib/postgresql/*/bin/", "/usr/sbin/"} {
		if found, _ := filepath.Glob(pattern + name); len(found) > 0 {
			return found[len(found)-1]
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", name)
	}
	t.Skipf("install %s to run this", name)
	return ""
}

// unprivileged runs a server's command, as postgres where the test is root, which both servers refuse to be.
func unprivileged(args ...string) *exec.Cmd {
	if os.Geteuid() == 0 {
		account, _ := user.Lookup("postgres")
		args = append([]string{"setpriv", "--reuid", account.Uid, "--regid", account.Gid, "--clear-groups"}, args...)
	}
	command := exec.Command(args[0], args[1:]...)
	command.Dir = os.TempDir()
	return command
}

// openFolder is one that an unprivileged server can write in.
func openFolder(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "fieldgate-test-")
	apptest.Must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	apptest.Must(t, os.Chmod(folder, 0o777))
	return folder
}
