// Package release_test holds this program to what each release served and stored. The fixtures are in testdata/VERSION/PRESET.
package release_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/cli"
	"github.com/fieldgate/fieldgate/tests/node"
)

const (
	schemaFile = "schema.graphqls"
	policyFile = "policy.yaml"
)

// fixture is the folder of one preset in one release.
type fixture string

func (f fixture) path(name string) string { return filepath.Join(string(f), name) }

func (f fixture) read(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(f.path(name))
	apptest.Must(t, err)
	return content
}

func eachFixture(t *testing.T, test func(*testing.T, fixture)) {
	t.Parallel()
	folders, err := filepath.Glob("testdata/*/*")
	if err != nil || len(folders) == 0 {
		t.Fatal("no release is recorded", err)
	}
	for _, folder := range folders {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			test(t, fixture(folder))
		})
	}
}

func command(t *testing.T, args ...string) string {
	t.Helper()
	var out, problems strings.Builder
	if status := cli.Run(t.Context(), append(args, "--log-level=error"), cli.Streams{Out: &out, Err: &problems}); status != 0 {
		t.Fatalf("fieldgate %s: status %d: %s", args, status, &problems)
	}
	return out.String()
}

func breakingChanges(t *testing.T, before, after string) []string {
	return node.Run[[]string](t, "breaking.js", map[string]string{"before": before, "after": after})
}

func TestThisVersionIsRecorded(t *testing.T) {
	version := strings.Fields(command(t, "version"))[1]
	for _, preset := range presets.Names() {
		for _, name := range []string{schemaFile, policyFile, sqlite.dump, sqlite.contents, postgres.dump, postgres.contents} {
			if _, err := os.Stat(filepath.Join("testdata", version, preset, name)); err != nil {
				t.Errorf("%v; CONTRIBUTING.md says how to record a release", err)
			}
		}
	}
}

func TestTheSchemaHasNoBreakingChange(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		// An operator names the preset, or keeps a copy of its file.
		for _, policy := range []string{filepath.Base(string(f)), f.path(policyFile)} {
			for _, change := range breakingChanges(t, string(f.read(t, schemaFile)), command(t, "schema", "--policy", policy)) {
				t.Errorf("with --policy %s: %s", policy, change)
			}
		}
	})
}

func TestBreakingChangesAreNoticed(t *testing.T) {
	t.Parallel()
	const before = "type Query { a(n: Int = 1): Int! b: Int }"
	for after, want := range map[string]int{
		"type Query { a(n: Int = 1, m: Int): Int! b: Int c: Int }": 0,
		"type Query { a(n: Int = 1): Int! }":                       1,
		"type Query { a(n: Int = 1): Int b: Int }":                 1,
		"type Query { a(n: Int = 2): Int! b(m: Int!): Int }":       2,
	} {
		if got := breakingChanges(t, before, after); len(got) != want {
			t.Errorf("%s: %q", after, got)
		}
	}
}

func TestAStoredDatabaseOpensWhole(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		kind := kindUnderTest()
		var want contents
		apptest.Must(t, json.Unmarshal(f.read(t, kind.contents), &want))
		s := apptest.Start(t, apptest.Options{Source: string(f.read(t, policyFile)), Database: kind.restore(t, gunzip(t, f.read(t, kind.dump)))})

		got := columnsOf(t, s)
		for column, digest := range want.Columns {
			if got[column] != digest {
				t.Errorf("%s held %s, and now holds %q", column, digest, got[column])
			}
		}
		for email, answers := range want.Answers {
			if got := answersTo(t, s, email); !slices.Equal(got, answers) {
				t.Errorf("%s was told %q, and is now told %q", email, answers, got)
			}
		}
	})
}
