package cli

import (
	"context"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/vault"
)

// masterKeyFlags are those of every command that touches sensitive answers.
type masterKeyFlags struct {
	MasterKey     []string `xor:"master key" placeholder:"KEY" help:"Keys of 32 characters or more that protect sensitive answers. Give two during a rotation, the new one first."`
	MasterKeyFile string   `xor:"master key" placeholder:"FILE" help:"A file of master keys, one on each line. With SQLite, the default is generated beside the database, as NAME.key."`
}

func (f masterKeyFlags) source(database store.Options) *vault.Source {
	if len(f.MasterKey) == 0 && f.MasterKeyFile == "" && !store.IsPostgres(database.Target) {
		return &vault.Source{File: database.Target + ".key", Managed: true}
	}
	return &vault.Source{Keys: f.MasterKey, File: f.MasterKeyFile}
}

type rotateMasterKeyCommand struct {
	databaseFlags  `embed:""`
	masterKeyFlags `embed:""`
}

func (c *rotateMasterKeyCommand) Run(ctx context.Context, streams Streams) error {
	if err := requireExisting(c.options().Target); err != nil {
		return fmt.Errorf("find the database: %w", err)
	}
	// Keys are the same under every policy, and the one that is running must stay installed.
	p, err := app.LoadPolicy(presets.Default())
	if err != nil {
		return err
	}
	source := c.source(c.options())
	return withApp(ctx, app.Config{Policy: p, Database: c.options(), AsFound: true, MasterKey: source}, func(ctx context.Context, _ *app.App) error {
		count, err := vault.Rotate(ctx)
		if err == nil {
			streams.printf("The first master key %s is now in use. Survey keys wrapped: %d.\nOnly backups made before now need the earlier keys.\n", source, count)
		}
		return err
	})
}
