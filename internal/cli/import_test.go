package cli_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestImport(t *testing.T) {
	folder := t.TempDir()
	database, file := "--database="+filepath.Join(folder, "import.db"), filepath.Join(folder, "roster.csv")
	run(t, "a long password\n", 0, "can now sign in", "init", database, "--email=root@example.org", "--organization=Harbor")
	importing := []string{"import", database, "--organization=harbor", file}

	apptest.Must(t, os.WriteFile(file, []byte("Email,Role\nana@example.org,Manager\nbo@example.org,Chief\n"), 0o600))
	run(t, "", 1, "Row 3, Role: There is no role “Chief”", importing...)
	apptest.Must(t, os.WriteFile(file, []byte("Email,Role\nana@example.org,Manager\nbo@example.org,\n"), 0o600))
	run(t, "", 0, "Dry run: 2 to add", append(importing, "--dry-run")...)
	run(t, "", 1, "check --as", append(importing, "--as=nobody@example.org")...)
	run(t, "", 0, "2 added, 0 there already", importing...)
	run(t, "", 0, "0 added, 2 there already", importing...)
}
