package postgres_test

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// startPgBouncer pools a database by transaction over two connections, and returns the way through it.
func startPgBouncer(t *testing.T, target string) string {
	address, err := url.Parse(target)
	apptest.Must(t, err)
	folder, port := openFolder(t), freePort(t)
	password, _ := address.User.Password()
	config := filepath.Join(folder, "pgbouncer.ini")
	apptest.Must(t, os.WriteFile(config, fmt.Appendf(nil, `[databases]
* = host=%s port=%s user=%s password=%s
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = %d
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
`, address.Hostname(), address.Port(), address.User.Username(), password, port), 0o644))
	pooler := unprivileged(program(t, "pgbouncer"), config)
	apptest.Must(t, pooler.Start())
	t.Cleanup(func() {
		_ = pooler.Process.Kill()
		_ = pooler.Wait()
	})
	address.Host = fmt.Sprintf("127.0.0.1:%d", port)
	through := connect(t, address.String())
	process.Eventually(t, "PgBouncer to start", func() bool { return through.Ping() == nil })
	return address.String()
}

func TestNoRowCrossesThroughPgBouncer(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	pooled := startPgBouncer(t, storetest.Target(t))
	s, bystander := apptest.Start(t, apptest.Options{Database: pooled}), connect(t, pooled)
	const clients, rounds = 4, 15
	var running sync.WaitGroup
	for _, name := range []string{"North", "South"} {
		home := s.Organization(name)
		admin := s.Person(name, apptest.Seat{Role: "ADMIN", OrganizationID: home})
		for client := range clients {
			running.Go(func() {
				for round := range rounds {
					created := admin.Do(fmt.Sprintf(`mutation { createLocation(input: {name: "%s %d.%d"}) { id } }`, name, client, round))
					listed := admin.Do(`{ locations(first: 500) { nodes { organizationId } } users { totalCount } }`)
					if created.Code() != "" || listed.Get("users.totalCount").Int() != 1 || len(listed.Strings("locations.nodes.#.organizationId")) <= round {
						t.Errorf("%s got %s and %s", name, created.Body, listed.Body)
					}
					for _, organization := range listed.Strings("locations.nodes.#.organizationId") {
						if organization != home {
							t.Errorf("%s read a location of %s", name, organization)
						}
					}
				}
			})
		}
	}
	// Whoever gets a pooled connection next must find no viewer left on it.
	running.Go(func() {
		for range 200 {
			var left string
			var seen int
			err := bystander.QueryRow(`SELECT concat(current_setting('fieldgate.viewer', true), current_setting('fieldgate.door', true)), count(*) FROM locations`).Scan(&left, &seen)
			if err != nil || left != "" || seen > 0 {
				t.Errorf("a pooled connection kept %q and shows %d rows: %v", left, seen, err)
			}
		}
	})
	running.Wait()
}
