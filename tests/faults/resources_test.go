package faults_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/mail/delivery"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/internal/sweep"
)

func admin(s *apptest.Server) *apptest.Client {
	return s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Home")})
}

func TestAMailServerThatIsDownLosesNoMessage(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	admin(s).Do(`mutation { invite(input: {email: "guest@example.org"}) { id } }`).OK(t)
	down, err := delivery.Open("smtp://127.0.0.1:1", "office@example.org")
	apptest.Must(t, err)
	for range 3 {
		apptest.Must(t, mail.Deliver(s.Context(t.Context()), down))
		s.Arrange(func(ctx context.Context, db *ent.Client) {
			waiting := db.OutboxMessage.Query().OnlyX(ctx)
			if waiting.Attempts == 0 {
				t.Fatal("the message was not tried")
			}
			waiting.Update().SetDueAt(time.Now().Add(-time.Second)).ExecX(ctx)
		})
	}
	if sent := s.Mail("guest@example.org"); len(sent) != 1 {
		t.Fatalf("once the server was back, %d messages arrived", len(sent))
	}
}

func TestAFullDiskGivesAClearErrorAndPasses(t *testing.T) {
	if storetest.OnPostgres() {
		t.Skip("only SQLite's space can be capped from a test")
	}
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	ada := admin(s)
	limit := func(pages int) {
		_, err := s.DB.Pool().Exec(fmt.Sprintf("PRAGMA max_page_count = %d", pages))
		apptest.Must(t, err)
	}
	draft := func() apptest.Result {
		return ada.Do(`mutation($text: String) { createSurvey(input: {title: "Long", description: $text}) { id } }`, apptest.Vars{"text": strings.Repeat("å", 10_000)})
	}
	// The cap cannot be below the file's present size, so this leaves no room at all.
	limit(1)
	before := s.Snapshot()
	refused := draft().Fails(t, fault.Internal)
	if refused.Status != http.StatusServiceUnavailable || !strings.Contains(refused.Problem("message").String(), "disk is full") || s.Snapshot() != before {
		t.Errorf("got %d %s", refused.Status, refused.Body)
	}
	ada.Do(`{ surveys { totalCount } }`).OK(t)
	limit(1 << 30)
	draft().OK(t)
}

func TestWhatHasExpiredIsClearedAwayAndNothingElse(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	ada := admin(s)
	s.SignIn(ada.Email)
	ada.Do(`mutation($email: String!) { requestPasswordReset(email: $email) }`, apptest.Vars{"email": ada.Email}).OK(t)
	ada.Header = http.Header{"Idempotency-Key": {"once"}}
	ada.Do(`mutation { invite(input: {email: "guest@example.org"}) { id } }`).OK(t)
	left := func() (counts string) {
		apptest.Must(t, sweep.Once(s.Context(t.Context())))
		s.Arrange(func(ctx context.Context, db *ent.Client) {
			counts = fmt.Sprintf("%d sessions, %d refresh tokens, %d links, %d keys, %d throttles, %d invitations",
				db.ActiveSession.Query().CountX(ctx), db.RefreshToken.Query().CountX(ctx), db.MailToken.Query().CountX(ctx),
				db.MutationReceipt.Query().CountX(ctx), db.Throttle.Query().CountX(ctx), db.Invitation.Query().CountX(ctx))
		})
		return counts
	}
	for _, step := range []struct {
		after time.Duration
		want  string
	}{
		{0, "2 sessions, 1 refresh tokens, 1 links, 1 keys, 2 throttles, 1 invitations"},
		{29 * 24 * time.Hour, "2 sessions, 1 refresh tokens, 0 links, 1 keys, 0 throttles, 1 invitations"},
		// The fixture's own session never expires.
		{9 * 24 * time.Hour, "1 sessions, 0 refresh tokens, 0 links, 0 keys, 0 throttles, 0 invitations"},
	} {
		s.Advance(step.after)
		if got := left(); got != step.want {
			t.Errorf("got %s, want %s", got, step.want)
		}
	}
}
