package postgres_test

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestAStuckStatementEndsByTimeOutOrWhenTheClientLeaves(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	target := storetest.Target(t)
	s := apptest.Start(t, apptest.Options{Database: target, Now: time.Now()})
	admin := s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Home")})
	impatient := process.Serve(t, "--database", target, "--statement-timeout", "1s").Ready()
	patient := process.Serve(t, "--database", target, "--statement-timeout", "1h").Ready()
	watcher := connect(t, storetest.AsSuperuser(t, target))
	blocker, err := watcher.Begin()
	apptest.Must(t, err)
	defer func() { _ = blocker.Rollback() }()
	// No background job touches this table, so only the request can wait for it.
	_, err = blocker.Exec("LOCK TABLE locations")
	apptest.Must(t, err)

	result := admin.At(impatient.URL).Do(`{ locations { totalCount } users { totalCount } }`).Fails(t, fault.Internal)
	if !strings.Contains(result.Problem("message").String(), "took too long") || result.Get("users.totalCount").Int() != 1 {
		t.Errorf("want a clear error beside the other field's answer, got %s", result.Body)
	}

	waiting := func(want int) func() bool {
		return func() bool {
			var count int
			apptest.Must(t, watcher.QueryRow("SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'").Scan(&count))
			return count == want
		}
	}
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, patient.URL+"/graphql?query={locations{totalCount}}", nil)
	apptest.Must(t, err)
	request.Header.Set("Authorization", "Bearer "+admin.AccessToken())
	go func() {
		if response, err := http.DefaultClient.Do(request); err == nil {
			_ = response.Body.Close()
		}
	}()
	process.Eventually(t, "the statement to get stuck", waiting(1))
	leave()
	process.Eventually(t, "the statement to be cancelled", waiting(0))
}
