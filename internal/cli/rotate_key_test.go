package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/cli"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func rotateKey(t *testing.T, database string) (status int, output string) {
	var out bytes.Buffer
	return cli.Run(t.Context(), []string{"rotate-key", "--database", database}, cli.Streams{Out: &out, Err: &out}), out.String()
}

func TestRotateKeyMakesNoDatabase(t *testing.T) {
	typo := filepath.Join(t.TempDir(), "typo.db")
	status, output := rotateKey(t, typo)
	if _, err := os.Stat(typo); status != 1 || err == nil || !strings.Contains(output, "typo.db") {
		t.Errorf("got status %d, %q, and for the file %v", status, output, err)
	}
}

func TestRotateKeyNeedsNoPolicy(t *testing.T) {
	database := storetest.Migrated(t)
	source := strings.ReplaceAll(string(apptest.Policy(t, apptest.Options{Preset: "fieldwork"}).Source), "VOLUNTEER", "CANVASSER")
	s := apptest.Start(t, apptest.Options{Source: source, Database: database, Demo: true})
	before := strings.Count(s.Snapshot(), "\n")
	if status, output := rotateKey(t, database); status != 0 || strings.Count(s.Snapshot(), "\n") != before+1 {
		t.Errorf("want one more row, got status %d, %q", status, output)
	}
}
