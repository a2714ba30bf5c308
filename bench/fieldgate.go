package main

import (
	"context"
	"database/sql"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/seed"
)

const (
	preset     = "mentoring"
	ownerRole  = "fieldgate_bench"
	mostTokens = 1000
)

func (b *bench) sql(target string, statements ...string) {
	db := must(sql.Open("postgres", target))
	defer func() { _ = db.Close() }()
	for _, statement := range statements {
		must(db.ExecContext(b.ctx, statement))
	}
}

// postgresURL names a database of the scratch server, as the superuser unless a role is given.
func (b *bench) postgresURL(name, role string) string {
	address := must(url.Parse(b.Postgres))
	if address.Path = "/" + name; role != "" {
		address.User = url.User(role)
	}
	return address.String()
}

// database returns the URL of a database that an ordinary role owns, as on a managed service.
func (b *bench) database(side string, records int) string {
	name := fmt.Sprintf("bench_%s_%d", side, records)
	b.once("database "+name, func() {
		b.sql(b.Postgres, "DO $$ BEGIN CREATE ROLE "+ownerRole+" LOGIN; EXCEPTION WHEN duplicate_object THEN NULL; END $$",
			"DROP DATABASE IF EXISTS "+name, "CREATE DATABASE "+name+" OWNER "+ownerRole)
	})
	return b.postgresURL(name, ownerRole)
}

func (b *bench) sqliteFile() string { return b.path(fmt.Sprintf("bench_sqlite_%d.db", b.Records)) }

// installation is a seeded database.
type installation struct {
	target, name string
	records      int
}

func (b *bench) installation(target string, records int) installation {
	in := installation{target, filepath.Base(strings.Split(target, "?")[0]), records}
	b.once("rows of "+in.name, func() {
		b.output(exec.Command(b.Binary, "seed", "--scale", "--records", fmt.Sprint(records), "--policy", preset, "--database", target))
		if store.IsPostgres(target) {
			b.sql(target, "VACUUM ANALYZE")
		}
	})
	return in
}

// within runs work on an installation past its rules, to arrange what is then measured through HTTP.
func (b *bench) within(in installation, work func(context.Context, *app.App)) {
	a := must(app.Open(b.ctx, app.Config{Policy: must(app.LoadPolicy(preset)), Database: store.Options{Target: in.target}}))
	defer func() { check(a.Close()) }()
	check(store.Write(door.Open(a.Context(b.ctx), door.NoViewer), func(ctx context.Context) error {
		work(ctx, a)
		return nil
	}))
}

// serve starts Fieldgate with its defaults, and signs people in without the wait for 1,204 password hashes.
func (b *bench) serve(in installation) *server {
	tokens := map[string][]string{}
	b.within(in, func(ctx context.Context, a *app.App) {
		// The write workload's rows would otherwise change what the next run reads.
		check(a.DB.Exec(ctx, "DELETE FROM activities WHERE organization_id IN (SELECT id FROM organizations) AND status = 'PENDING'", nil, nil))
		for _, table := range []string{"active_sessions", "grants"} {
			check(a.DB.Exec(ctx, "DELETE FROM "+table, nil, nil))
		}
		size := sizes(in.records)
		for number := 1; number <= size.Everyone(); number++ {
			// Every tenth mentor, so that they come from every organization.
			if role := seed.ScaleRole(a.Policy, size, number); role != a.Policy.Settings.DefaultRole || number%10 == 5 {
				name := strings.ToLower(role.Name)
				session := must(account.Sessions{Keys: a.Keys}.Start(ctx, must(account.Find(ctx, seed.ScaleEmail(number)))))
				tokens[name] = append(tokens[name], session.AccessToken)
			}
		}
	})
	if store.IsPostgres(in.target) {
		b.sql(in.target, "VACUUM activities", "VACUUM ANALYZE active_sessions")
	}
	for role, list := range tokens {
		check(os.WriteFile(b.path(in.name+"-"+role), []byte(strings.Join(list[:min(len(list), mostTokens)], "\n")+"\n"), 0o600))
	}
	return b.replica(in)
}

func (b *bench) replica(in installation) *server {
	s := b.start("fieldgate", "/readyz", func(port string) *exec.Cmd {
		return exec.Command(b.Binary, "--policy", preset, "--database", in.target, "--listen", "127.0.0.1:"+port, "--mail", b.path("mail"))
	})
	s.tokens = func(role string) string { return b.path(in.name + "-" + role) }
	return s
}
