package postgres_test

import (
	"context"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

func TestCopyMovesAnInstallationWhole(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			file, target := filepath.Join(t.TempDir(), "source.db"), storetest.Target(t)
			source := apptest.Start(t, apptest.Options{Preset: preset, Demo: true, Database: file})
			token := source.SignIn(seed.Accounts(source.Policy)[0].Email).Token
			// A target on which Fieldgate has been started once has security and a key already.
			apptest.Must(t, process.Start(t, "migrate", "--policy", preset, "--database", target).Wait())
			copying := process.Start(t, "copy", "--from", file, "--to", target)
			apptest.Must(t, copying.Wait())
			if output := copying.Output(); !strings.Contains(output, "100%") || !strings.Contains(output, "every table matches") {
				t.Errorf("no progress or no counts in:\n%s", output)
			}

			moved := apptest.Start(t, apptest.Options{Preset: preset, Database: target})
			if moved.Dump() != source.Dump() || auditEvents(moved) != auditEvents(source) {
				t.Error("the copy differs from its source")
			}
			moved.WithToken(token).Do(whoAmI).OK(t)

			before := moved.Dump()
			if err := process.Start(t, "copy", "--from", file, "--to", target).Wait(); err == nil || !strings.Contains(err.Error(), "not empty") {
				t.Errorf("copying over a database in use gave %v", err)
			}
			if moved.Dump() != before {
				t.Error("the refused copy changed the target")
			}
		})
	}
}

func auditEvents(s *apptest.Server) (count int) {
	s.Arrange(func(ctx context.Context, db *ent.Client) { count = db.AuditEvent.Query().CountX(ctx) })
	return count
}
