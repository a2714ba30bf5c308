package release_test

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

var record = flag.Bool("record", false, "write this version's fixtures, for the kind of database under test")

// TestRecord adds the files that this version lacks. It never replaces one: what was released stays released.
func TestRecord(t *testing.T) {
	if !*record {
		t.Skip("run it with -record at a release")
	}
	kind, version := kindUnderTest(), strings.Fields(command(t, "version"))[1]
	for _, preset := range presets.Names() {
		f, target := fixture(filepath.Join("testdata", version, preset)), storetest.Target(t)
		s := apptest.Start(t, apptest.Options{Preset: preset, Demo: true, Database: target})
		seen := contents{Answers: map[string][]string{}}
		for _, account := range seed.Accounts(s.Policy) {
			seen.Answers[account.Email] = answersTo(t, s, account.Email)
		}
		seen.Columns = columnsOf(t, s)
		encoded, err := json.MarshalIndent(seen, "", " ")
		apptest.Must(t, errors.Join(err, os.MkdirAll(string(f), 0o755)))
		for name, content := range map[string][]byte{
			schemaFile: []byte(command(t, "schema", "--policy", preset)), policyFile: s.Policy.Source,
			kind.dump: gzipped(t, kind.save(t, target)), kind.contents: append(encoded, '\n'),
		} {
			if _, err := os.Stat(f.path(name)); err != nil {
				apptest.Must(t, os.WriteFile(f.path(name), content, 0o644))
			}
		}
	}
}
