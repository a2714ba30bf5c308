package drift_test

import (
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/store/drift"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestMigrationsMatchTheEntSchema(t *testing.T) {
	db, err := store.Open(t.Context(), store.Options{Target: storetest.Target(t)})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	if _, err := db.Migrate(t.Context()); err != nil {
		t.Fatal(err)
	}
	plan, err := drift.Plan(t.Context(), db.Dialect(), db.Pool())
	if err != nil || len(plan) > 0 {
		t.Fatalf("run `go run ./internal/store/draft NAME` for the missing migration: %v\n%s", err, strings.Join(plan, "\n"))
	}

	if _, err := db.Pool().ExecContext(t.Context(), "ALTER TABLE users DROP COLUMN phone"); err != nil {
		t.Fatal(err)
	}
	if plan, err := drift.Plan(t.Context(), db.Dialect(), db.Pool()); !strings.Contains(strings.Join(plan, "\n"), "phone") {
		t.Fatalf("a missing column went unnoticed: %v %v", plan, err)
	}
}
