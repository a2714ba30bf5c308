// Package apptest runs a real Fieldgate, on a real database, for tests that use it through HTTP.
package apptest

import (
	"cmp"
	"context"
	"database/sql"
	"log/slog"
	"net/http/httptest"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/mail/delivery"
	"github.com/fieldgate/fieldgate/internal/openid"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/internal/transport"
	"github.com/fieldgate/fieldgate/internal/vault"
	"github.com/fieldgate/fieldgate/seed"
)

func init() {
	slog.SetDefault(slog.New(transport.LogHandler{Handler: slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelError})}))
}

// Noon is when a server's clock stands unless a test moves it.
var Noon = time.Date(2026, time.March, 18, 12, 0, 0, 0, time.UTC)

// MasterKey protects the sensitive answers in tests.
const MasterKey = "a master key for tests and nothing else"

// Options shape a Server. The zero value is the default preset on an empty database, at Noon.
type Options struct {
	// Preset names a preset. Source, the text of a policy file, takes its place.
	Preset, Source string
	Now            time.Time
	// Demo fills the database with the policy's demo data.
	Demo bool
	// MasterKey is one that all tests share, unless set.
	MasterKey *vault.Source
	// Database reopens one that another Server has used.
	Database string
	OpenID   openid.Config
}

// Server is a running Fieldgate whose clock stands still.
type Server struct {
	*app.App
	URL string

	t          testing.TB
	mu         sync.Mutex
	now        time.Time
	recording  bool
	statements []Statement
	inbox      []delivery.Message
	// superuser reads snapshots on PostgreSQL, which spares it planning every table's row-level security.
	superuser *sql.DB
}

// Statement is SQL that the server ran.
type Statement struct {
	SQL  string
	Args []any
}

// Start starts a server, and stops it when the test ends.
func Start(t testing.TB, options Options) *Server {
	t.Helper()
	s := &Server{t: t, now: cmp.Or(options.Now, Noon)}
	disposable := options.Database == ""
	if disposable {
		options.Database = storetest.Migrated(t)
	}
	listener := httptest.NewUnstartedServer(nil)
	s.URL = "http://" + listener.Listener.Addr().String()
	var err error
	s.App, err = app.Open(t.Context(), app.Config{
		Policy: Policy(t, options), Clock: s.Now, PublicURL: s.URL, OpenID: options.OpenID,
		MasterKey: cmp.Or(options.MasterKey, &vault.Source{Keys: []string{MasterKey}}),
		Database:  store.Options{Target: options.Database, Observe: s.observe, Disposable: disposable},
	})
	Must(t, err)
	if disposable && s.DB.IsPostgres() {
		s.superuser, err = sql.Open("postgres", storetest.AsSuperuser(t, options.Database))
		Must(t, err)
		t.Cleanup(func() { Must(t, s.superuser.Close()) })
	}
	var accounts []seed.Account
	if options.Demo {
		accounts = seed.Accounts(s.Policy)
		Must(t, seed.Demo(s.Context(t.Context())))
	}
	listener.Config.Handler = s.Handler(accounts)
	listener.Start()
	t.Cleanup(func() {
		listener.Close()
		Must(t, s.Close())
	})
	return s
}

// compiled holds each preset's policy, by name.
var compiled sync.Map

// Policy compiles the policy that the options name. Tests share a preset's, so they must not change it.
func Policy(t testing.TB, options Options) *policy.Policy {
	t.Helper()
	catalog, err := sdl.Catalog()
	Must(t, err)
	if options.Source != "" {
		p, err := policy.Parse("test.yaml", []byte(options.Source), catalog)
		Must(t, err)
		return p
	}
	name := cmp.Or(options.Preset, presets.Default())
	load, _ := compiled.LoadOrStore(name, sync.OnceValues(func() (*policy.Policy, error) { return presets.Load(name, catalog) }))
	p, err := load.(func() (*policy.Policy, error))()
	Must(t, err)
	return p
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Now is the server's time.
func (s *Server) Now() time.Time {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.now
}

// SetNow moves the server's clock.
func (s *Server) SetNow(now time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.now = now
}

// Advance moves the server's clock on.
func (s *Server) Advance(by time.Duration) { s.SetNow(s.Now().Add(by)) }

func (s *Server) observe(statement string, args []any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.recording {
		s.statements = append(s.statements, Statement{statement, args})
	}
}

// Statements returns the SQL that the server runs during work.
func (s *Server) Statements(work func()) []Statement {
	record := func(on bool) []Statement {
		s.mu.Lock()
		defer s.mu.Unlock()
		recorded := s.statements
		s.recording, s.statements = on, nil
		return recorded
	}
	record(true)
	work()
	return record(false)
}

type inboxSender struct{ *Server }

func (s inboxSender) Send(_ context.Context, message delivery.Message) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.inbox = append(s.inbox, message)
	return nil
}

// Mail delivers the outbox, and returns all that an address has been sent, oldest first.
func (s *Server) Mail(to string) []delivery.Message {
	s.t.Helper()
	Must(s.t, mail.Deliver(s.Context(context.Background()), inboxSender{s}))
	s.mu.Lock()
	defer s.mu.Unlock()
	var messages []delivery.Message
	for _, message := range s.inbox {
		if message.To == to {
			messages = append(messages, message)
		}
	}
	return messages
}
