package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/internal/vault"
)

var oldKey, newKey = strings.Repeat("old ", 8) + "key", strings.Repeat("new ", 8) + "key"

func ages(t *testing.T, s *apptest.Server) string {
	t.Helper()
	found := s.SignIn("admin@example.org").Do("{ responses { nodes { sensitiveAnswers } } }").OK(t).Strings("responses.nodes.#.sensitiveAnswers.age")
	if len(found) == 0 {
		t.Fatal("the demo has no sensitive answers")
	}
	return strings.Join(found, ", ")
}

func replica(t *testing.T, database string, source vault.Source) *apptest.Server {
	return apptest.Start(t, apptest.Options{Preset: "collaboration", Database: database, Demo: true, MasterKey: &source})
}

func TestTheGeneratedMasterKeyIsPrivateNeededAndRotated(t *testing.T) {
	database := filepath.Join(t.TempDir(), "clinic.db")
	file, args := database+".key", []string{"--policy", "collaboration", "--database", database}
	run(t, "", 0, "admin@example.org", append([]string{"seed"}, args...)...)
	if info, err := os.Stat(file); err != nil || info.Mode().Perm() != 0o600 {
		t.Fatalf("the key file: %v, %v", info, err)
	}
	first, err := os.ReadFile(file)
	apptest.Must(t, err)
	running := replica(t, database, vault.Source{File: file})
	before := ages(t, running)
	run(t, "", 0, "Survey keys wrapped: 7", "rotate-master-key", "--database", database)
	if after := ages(t, running); after != before {
		t.Errorf("a running server reads %s after the rotation, and read %s", after, before)
	}

	backup := filepath.Join(t.TempDir(), "backup.db")
	run(t, "", 0, "the same master key", "copy", "--from", database, "--to", backup)
	run(t, "", 1, "backup.db.key is missing", serving(t, "--policy", "collaboration", "--database", backup)...)
	if _, err := os.Stat(backup + ".key"); err == nil {
		t.Error("a useless key was generated for the copy")
	}
	if copied := ages(t, replica(t, backup, vault.Source{File: file})); copied != before {
		t.Errorf("the copy reads %s, want %s", copied, before)
	}

	apptest.Must(t, os.WriteFile(file, first, 0o600))
	if said := run(t, "", 1, "is the wrong one", serving(t, args...)...); strings.Contains(said, strings.TrimSpace(string(first))) {
		t.Error("the message shows the key")
	}
}

func TestAGivenMasterKeyIsRotatedUnderRunningReplicas(t *testing.T) {
	database := storetest.Migrated(t)
	stale := replica(t, database, vault.Source{Keys: []string{oldKey}})
	before := ages(t, stale)
	both := replica(t, database, vault.Source{Keys: []string{newKey, oldKey}})
	// Until the rotation, what a restarted replica writes must open on the others.
	both.SignIn("admin@example.org").Do(`mutation { createSurvey(input: {title: "Health", questions: [{key: "a", prompt: "A?", kind: TEXT, sensitive: true}]}) { id } }`).OK(t)
	rotate := func(status int, says string, keys ...string) {
		t.Helper()
		run(t, "", status, says, "rotate-master-key", "--database", database, "--master-key", strings.Join(keys, ","))
	}
	rotate(1, "is the wrong one", newKey)
	rotate(1, "already the one in use", oldKey, newKey)
	rotate(1, "at least 32 characters", "short", oldKey)
	rotate(0, "Survey keys wrapped: 8", newKey, oldKey)
	for _, s := range []*apptest.Server{both, replica(t, database, vault.Source{Keys: []string{newKey}})} {
		if after := ages(t, s); after != before {
			t.Errorf("got %s, want %s", after, before)
		}
	}
	run(t, "", 1, "is the wrong one", serving(t, "--policy", "collaboration", "--database", database, "--master-key", oldKey)...)
}
