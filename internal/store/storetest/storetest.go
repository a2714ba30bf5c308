// Package storetest gives each test a database of its own.
package storetest

import (
	"path/filepath"
	"testing"
)

// Target returns the --database value of a new, empty database that is removed when the test ends.
func Target(t testing.TB) string {
	t.Helper()
	return filepath.Join(t.TempDir(), "test.db")
}
