package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"time"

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
	Database          string        `placeholder:"FILE|postgres://..." help:"A SQLite file or a PostgreSQL URL. The default is fieldgate.db."`
	Connections       int           `default:"10" placeholder:"N" help:"The most PostgreSQL connections that requests hold at once. The default is 10."`
	StatementTimeout  time.Duration `default:"15s" placeholder:"DURATION" help:"How long a statement may run, or wait for a connection. The default is 15s."`
	PrepareStatements string        `default:"auto" enum:"auto,on,off" help:"Whether to keep prepared statements on PostgreSQL: on, off, or auto, which does so only on a direct connection."`
}

func (f databaseFlags) options() store.Options {
	return store.Options{
		Target: cmp.Or(f.Database, defaultDatabase), Connections: f.Connections,
		StatementTimeout: f.StatementTimeout, Prepare: f.PrepareStatements,
	}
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
	return withApp(ctx, config, work)
}

// requireExisting stops a mistyped path from becoming a new, empty SQLite database.
func requireExisting(target string) error {
	if store.IsPostgres(target) {
		return nil
	}
	_, err := os.Stat(target)
	return err
}

func withApp(ctx context.Context, config app.Config, work func(context.Context, *app.App) error) error {
	a, err := app.Open(ctx, config)
	if err != nil {
		return err
	}
	return errors.Join(work(a.Context(ctx), a), a.Close())
}
