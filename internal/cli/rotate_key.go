package cli

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/internal/app"
)

type rotateKeyCommand struct {
	installation `embed:""`

	Revoke bool `help:"Stop accepting the earlier keys within a minute, as after a leak. Clients refresh their tokens and carry on."`
}

func (c *rotateKeyCommand) Run(ctx context.Context, streams Streams) error {
	return c.open(ctx, func(ctx context.Context, _ *app.App) error {
		err := auth.RotateKey(ctx, c.Revoke)
		if err == nil {
			streams.printf("Added a signing key. Every replica signs with it within a minute.\n")
		}
		return err
	})
}
