package cli

import (
	"context"

	"github.com/fieldgate/fieldgate/internal/app"
)

type migrateCommand struct {
	installation `embed:""`
}

// Run has only to open the application, which does all that start-up would.
func (c *migrateCommand) Run(ctx context.Context, streams Streams) error {
	return c.open(ctx, func(_ context.Context, a *app.App) error {
		streams.printf("Applied %d migrations. The database is up to date, for the policy %s.\n", a.Migrated, a.Policy.Name)
		return nil
	})
}
