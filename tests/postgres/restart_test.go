package postgres_test

import (
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/ent/location"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestARestartUnderLoadLosesNoAcknowledgedWrite(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	// A cluster of its own, with durable commits, since the shared one serves other tests.
	folder, port := openFolder(t), freePort(t)
	data := filepath.Join(folder, "data")
	run := func(name string, args ...string) {
		if output, err := unprivileged(append([]string{program(t, name), "-D", data}, args...)...).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
	}
	start := func() {
		run("pg_ctl", "-w", "-l", filepath.Join(folder, "log"), "-o", fmt.Sprintf("-p %d -k %s -c listen_addresses=127.0.0.1", port, folder), "start")
	}
	run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--no-sync")
	start()
	t.Cleanup(func() { run("pg_ctl", "-m", "immediate", "stop") })

	s := apptest.Start(t, apptest.Options{Database: fmt.Sprintf("postgres://postgres@127.0.0.1:%d/postgres?sslmode=disable", port)})
	admin := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Home")})
	admin.Token = admin.AccessToken()
	var acknowledged sync.Map
	var successes, failures atomic.Int64
	var stop atomic.Bool
	var writers sync.WaitGroup
	defer writers.Wait()
	defer stop.Store(true)
	for writer := range 6 {
		writers.Go(func() {
			for i := 0; i < 20_000 && !stop.Load(); i++ {
				result := admin.Do(fmt.Sprintf(`mutation { createLocation(input: {name: "Site %d.%d"}) { id } }`, writer, i))
				if id := result.Get("createLocation.id").String(); id != "" {
					acknowledged.Store(id, true)
					successes.Add(1)
					continue
				}
				failures.Add(1)
				if result.Status != http.StatusServiceUnavailable || !strings.Contains(result.Problem("message").String(), "database") || result.Header.Get("Retry-After") == "" {
					t.Errorf("an unclear failure: %d %s", result.Status, result.Body)
				}
				time.Sleep(50 * time.Millisecond)
			}
		})
	}
	grows := func(what string, counter *atomic.Int64, by int64) {
		want := counter.Load() + by
		process.Eventually(t, what, func() bool { return counter.Load() >= want })
	}
	for _, mode := range []string{"immediate", "fast"} {
		grows("writes", &successes, 30)
		run("pg_ctl", "-m", mode, "stop")
		grows("failures", &failures, 6)
		if status, _ := get(t, s.URL+"/readyz"); status != http.StatusServiceUnavailable {
			t.Errorf("with the database down, /readyz answers %d", status)
		}
		if status, _ := get(t, s.URL+"/healthz"); status != http.StatusOK {
			t.Errorf("with the database down, /healthz answers %d", status)
		}
		start()
	}
	grows("recovery", &successes, 30)
	stop.Store(true)
	writers.Wait()

	if status, _ := get(t, s.URL+"/readyz"); status != http.StatusOK {
		t.Errorf("after the restart, /readyz answers %d", status)
	}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		for id := range acknowledged.Range {
			if !db.Location.Query().Where(location.ID(id.(string))).ExistX(ctx) {
				t.Errorf("the acknowledged %s is lost", id)
			}
		}
		if rows, events := db.Location.Query().CountX(ctx), db.AuditEvent.Query().Where(auditevent.Subject("Location")).CountX(ctx); rows != events {
			t.Errorf("%d locations have %d audit events", rows, events)
		}
	})
}
