package store_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// raw runs a statement past ent and past row-level security.
func raw(s *apptest.Server, statement string) error {
	return store.Write(door.Open(s.Context(context.Background()), door.NoViewer), func(ctx context.Context) error {
		return s.DB.Exec(ctx, statement, nil, nil)
	})
}

func TestTheDatabaseEnforcesItsOwnRules(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Home")})
	before := s.Snapshot()
	const sameMembership = "INSERT INTO memberships (id, created_at, updated_at, user_id, organization_id, role, approval_status) " +
		"SELECT 'twin', created_at, updated_at, user_id, organization_id, role, approval_status FROM memberships"
	for statement, want := range map[string]string{
		"UPDATE audit_events SET allowed = false":             "append-only",
		"DELETE FROM audit_events":                            "append-only",
		"UPDATE memberships SET approval_status = 'MAYBE'":    "check constraint",
		"UPDATE memberships SET organization_id = 'org_gone'": "foreign key",
		sameMembership: "unique",
	} {
		if err := raw(s, statement); err == nil || !strings.Contains(strings.ToLower(err.Error()), want) {
			t.Errorf("%s gave %v, want %q", statement, err, want)
		}
	}
	if s.Snapshot() != before {
		t.Error("a refused statement changed something")
	}
}

func TestANewerDatabaseIsRefusedUntouched(t *testing.T) {
	db, err := store.Open(t.Context(), store.Options{Target: storetest.Target(t)})
	apptest.Must(t, err)
	defer func() { _ = db.Close() }()
	_, err = db.Migrate(t.Context())
	apptest.Must(t, err)
	_, err = db.Pool().Exec("DELETE FROM schema_migrations WHERE version_id > 1; INSERT INTO schema_migrations (version_id, is_applied) VALUES (9999, true)")
	apptest.Must(t, err)

	if _, err := db.Migrate(t.Context()); err == nil || !strings.Contains(err.Error(), "run a newer Fieldgate") {
		t.Fatalf("got %v", err)
	}
	var versions int
	apptest.Must(t, db.Pool().QueryRow("SELECT count(*) FROM schema_migrations WHERE version_id > 1").Scan(&versions))
	if versions != 1 {
		t.Fatalf("the refused database has %d later versions, want 1", versions)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	before, failure, committed := s.Snapshot(), errors.New("no"), false
	err := store.Write(door.Open(s.Context(t.Context()), door.NoViewer), func(ctx context.Context) error {
		s.Client.Organization.Create().SetName("Half").ExecX(ctx)
		store.OnCommit(ctx, func() { committed = true })
		return failure
	})
	if !errors.Is(err, failure) || committed || s.Snapshot() != before {
		t.Fatalf("got %v, committed %t", err, committed)
	}
}

func TestAConnectionErrorHidesThePassword(t *testing.T) {
	for _, target := range []string{"postgres://app:hunter2@127.0.0.1:1/db?sslmode=disable", "postgres://app:hunter2%zz@127.0.0.1:1/db", "postgres://app:hunter2@127.0.0.1:1/db?sslmode=nonsense"} {
		if _, err := store.Open(t.Context(), store.Options{Target: target}); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s gave %v", target, err)
		}
	}
}
