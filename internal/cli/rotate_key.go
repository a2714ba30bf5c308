package cli

import (
	"context"
	"fmt"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/app"
)

type rotateKeyCommand struct {
	databaseFlags `embed:""`

	Revoke bool `help:"Stop accepting the earlier keys within a minute, as after a leak. Clients refresh their tokens and carry on."`
}

func (c *rotateKeyCommand) Run(ctx context.Context, streams Streams) error {
	if err := requireExisting(c.options().Target); err != nil {
		return fmt.Errorf("find the database: %w", err)
	}
	// Keys are the same under every policy, and the one that is running must stay installed.
	p, err := app.LoadPolicy(presets.Default())
	if err != nil {
		return err
	}
	return withApp(ctx, app.Config{Policy: p, Database: c.options(), AsFound: true}, func(ctx context.Context, _ *app.App) error {
		if err := auth.RotateKey(ctx, c.Revoke); err != nil {
			return err
		}
		streams.printf("Added a signing key. Every replica signs with it within a minute.\n")
		if c.Revoke {
			streams.printf("By then, tokens signed with the earlier keys are refused.\n")
		}
		return nil
	})
}
