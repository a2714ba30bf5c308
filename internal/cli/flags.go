package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/store"
)

const defaultDatabase = "fieldgate.db"

type policyFlag struct {
	Policy string `default:"${defaultPolicy}" placeholder:"NAME|FILE" help:"A preset (${presets}) or a policy file. The default is ${defaultPolicy}."`
}

func (f policyFlag) load() (*policy.Policy, error) { return app.LoadPolicy(f.Policy) }

type databaseFlags struct {
	Database string `placeholder:"FILE" help:"A SQLite file. The default is fieldgate.db."`
}

func (f databaseFlags) options() store.Options {
	return store.Options{Target: cmp.Or(f.Database, defaultDatabase)}
}

// installation is the flags of every command that opens the application.
type installation struct {
	policyFlag    `embed:""`
	databaseFlags `embed:""`
}

func (i installation) config() (app.Config, error) {
	p, err := i.load()
	return app.Config{Policy: p, Database: i.options()}, err
}

// open runs work on the application, and closes it.
func (i installation) open(ctx context.Context, work func(context.Context, *app.App) error) error {
	config, err := i.config()
	if err != nil {
		return err
	}
	a, err := app.Open(ctx, config)
	if err != nil {
		return err
	}
	return errors.Join(work(a.Context(ctx), a), a.Close())
}
