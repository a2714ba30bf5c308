// Package app assembles a running Fieldgate from its parts.
package app

import (
	"context"
	"errors"
	"net/netip"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/auth/rls"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/metrics"
	"github.com/fieldgate/fieldgate/internal/openid"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/vault"
)

// Config is what an App is made from.
type Config struct {
	Policy   *policy.Policy
	Database store.Options
	// AsFound needs a database that is up to date, and leaves its schema, security and roles alone.
	// Such an App is for work through the door, and cannot serve.
	AsFound bool
	// PublicURL starts the links in mail.
	PublicURL string
	// IdleTimeout ends a console session that is not used. It is DefaultIdleTimeout unless set.
	IdleTimeout time.Duration
	// SigningKeys replace the generated ones. The first signs.
	SigningKeys []string
	// MasterKey protects sensitive answers. It is nil for work that touches none.
	MasterKey *vault.Source
	// Clock is the real time unless set.
	Clock clock.Clock
	// TrustedProxies may say who the client is, in X-Forwarded-For.
	TrustedProxies []netip.Prefix
	// CORSOrigins are those of the pages that may call the API.
	CORSOrigins []string
	// OpenID offers sign-in through a provider, once it names one.
	OpenID openid.Config
}

// App is one process's Fieldgate.
type App struct {
	Config
	DB      *store.DB
	Client  *ent.Client
	Keys    *auth.Keyring
	Outbox  *mail.Outbox
	Reads   *audit.Reads
	API     *graph.API
	Metrics *metrics.Metrics
	// Migrated is how many migrations Open applied.
	Migrated int

	engine *guard.Engine
	ring   *vault.Ring
}

// LoadPolicy compiles a preset by name, or a file by path.
func LoadPolicy(nameOrPath string) (*policy.Policy, error) {
	catalog, err := sdl.Catalog()
	if err != nil {
		return nil, err
	}
	return presets.Load(nameOrPath, catalog)
}

// Open connects to the database, migrates it and fits it to the policy.
func Open(ctx context.Context, config Config) (*App, error) {
	ring, err := vault.NewRing(rows.Value(config.MasterKey))
	if err != nil {
		return nil, err
	}
	db, err := store.Open(ctx, config.Database)
	if err != nil {
		return nil, err
	}
	if config.Clock == nil {
		config.Clock = time.Now
	}
	a := &App{Config: config, DB: db, Client: rows.NewClient(db), Outbox: mail.NewOutbox(config.PublicURL), ring: ring}
	a.Metrics, a.Reads = metrics.New(db.Pool()), audit.WatchReads(a.Client, config.Policy)
	a.Client.Donor.Use(giving.FollowAddress)
	a.engine = &guard.Engine{Policy: config.Policy, Source: a.Client, Driver: db, Journal: audit.Journal}
	if err := a.start(a.Context(ctx)); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return a, nil
}

func (a *App) start(ctx context.Context) (err error) {
	if a.AsFound {
		a.DB.FollowDoor(rls.ScopeOf)
		return a.DB.RequireCurrent(ctx)
	}
	if a.Migrated, err = a.DB.Migrate(ctx); err != nil {
		return err
	}
	if err := a.DB.Secure(ctx, rls.For(a.Policy)); err != nil {
		return err
	}
	if err := member.Reconcile(ctx); err != nil {
		return err
	}
	if a.Keys, err = auth.OpenKeyring(ctx, a.SigningKeys); err != nil {
		return err
	}
	if a.MasterKey != nil {
		if err := vault.Check(ctx); err != nil {
			return err
		}
	}
	a.API = graph.New(a.Policy, a.Keys)
	return nil
}

// Context attaches what domain code needs. Use one for each request or job, since it remembers what it loads.
func (a *App) Context(ctx context.Context) context.Context {
	ctx = account.WithClaims(ctx, giving.Claim)
	return a.engine.Attach(ent.NewContext(a.DB.Attach(a.Outbox.Attach(clock.With(a.ring.Attach(ctx), a.Clock))), a.Client))
}

// Close writes the reads that wait to be audited, and disconnects from the database.
func (a *App) Close() error {
	return errors.Join(a.Reads.Flush(a.Context(context.Background())), a.DB.Close())
}
