// Command draft writes the two migrations that follow from a change to the ent schema.
// Run it from the repository's root, with FIELDGATE_TEST_POSTGRES set, and read what it writes:
//
//	go run ./internal/store/draft add_shifts
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/store/drift"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./internal/store/draft NAME")
	}
	if err := draftAll(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func draftAll(ctx context.Context, name string) (err error) {
	scratch, err := os.MkdirTemp("", "draft")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	postgres, drop, err := storetest.CreatePostgres()
	if err != nil {
		return fmt.Errorf("%s: %w", storetest.Hint, err)
	}
	defer func() { err = errors.Join(err, drop()) }()
	return errors.Join(draft(ctx, filepath.Join(scratch, "draft.db"), "sqlite", name), draft(ctx, postgres, "postgres", name))
}

func draft(ctx context.Context, target, folder, name string) (err error) {
	db, err := store.Open(ctx, store.Options{Target: target})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	applied, err := db.Migrate(ctx)
	if err != nil {
		return err
	}
	statements, err := drift.Plan(ctx, db.Dialect(), db.Pool())
	if err != nil {
		return err
	}
	path := filepath.Join("internal/store/migrations", folder, fmt.Sprintf("%04d_%s.sql", applied+1, name))
	fmt.Printf("%s: %d statements\n", path, len(statements))
	return os.WriteFile(path, []byte("-- +goose Up\n"+strings.Join(statements, "\n")+"\n"), 0o644)
}
