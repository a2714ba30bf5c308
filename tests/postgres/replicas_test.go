package postgres_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/process"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

const (
	setRole = `mutation($id: ID!, $role: Role) { updateMembership(id: $id, input: {role: $role}) { role } }`
	signIn  = `mutation($email: String!, $password: String!) { signIn(email: $email, password: $password) { accessToken refreshToken } }`
	whoAmI  = `{ viewer { user { id } } }`
)

func atOnce(calls ...func() apptest.Result) []apptest.Result {
	results := make([]apptest.Result, len(calls))
	var running sync.WaitGroup
	for i, call := range calls {
		running.Go(func() { results[i] = call() })
	}
	running.Wait()
	return results
}

func TestTwoProcessesOnOneDatabase(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	target, mail := storetest.Target(t), []string{t.TempDir(), t.TempDir()}
	metrics := fmt.Sprintf("127.0.0.1:%d", freePort(t))
	// Both start at once on an empty database, so they race to migrate it.
	one := process.Serve(t, "--database", target, "--mail", mail[0], "--metrics-listen", metrics)
	two := process.Serve(t, "--database", target, "--mail", mail[1])
	one.Ready()
	two.Ready()
	s := apptest.Start(t, apptest.Options{Database: target, Now: time.Now()})
	home := s.Organization("Home")
	in := func(role, organizationID string) *apptest.Client {
		return s.Person("Kim", apptest.Seat{Role: role, OrganizationID: organizationID})
	}
	admin := in("ADMIN", home)
	signedIn := func(t *testing.T, at *process.Process, email string) apptest.Result {
		return s.Anonymous().At(at.URL).Do(signIn, apptest.Vars{"email": email, "password": seed.Password}).OK(t)
	}

	t.Run("a token from one works on the other, and a role change binds both", func(t *testing.T) {
		manager := in("MANAGER", home)
		token := s.WithToken(signedIn(t, one, manager.Email).Get("signIn.accessToken").String())
		const colleagues = `{ users(filter: {role: ADMIN}) { totalCount } }`
		token.At(two.URL).Do(colleagues).OK(t)
		admin.At(one.URL).Do(setRole, apptest.Vars{"id": manager.MembershipID, "role": "VOLUNTEER"}).OK(t)
		token.At(two.URL).Do(colleagues).Fails(t, fault.Forbidden)
	})

	t.Run("two admins who unseat each other leave one", func(t *testing.T) {
		for range 10 {
			pair := s.Organization("Pair")
			a, b := in("ADMIN", pair).At(one.URL), in("ADMIN", pair).At(two.URL)
			const reject = `mutation($id: ID!) { updateMembership(id: $id, input: {approvalStatus: REJECTED}) { id } }`
			atOnce(func() apptest.Result { return a.Do(reject, apptest.Vars{"id": b.MembershipID}) },
				func() apptest.Result { return b.Do(reject, apptest.Vars{"id": a.MembershipID}) })
			if first, second := a.Do(whoAmI).Code(), b.Do(whoAmI).Code(); first+second != fault.NotApproved {
				t.Fatalf("want exactly one admin left, got %q and %q", first, second)
			}
		}
	})

	t.Run("two platform roles who demote each other leave one", func(t *testing.T) {
		a, b := in("SUPER_ADMIN", "").At(one.URL), in("SUPER_ADMIN", "").At(two.URL)
		const demote = `mutation($id: ID!, $to: ID) { updateMembership(id: $id, input: {role: VOLUNTEER, organizationId: $to}) { id } }`
		results := atOnce(func() apptest.Result { return a.Do(demote, apptest.Vars{"id": b.MembershipID, "to": home}) },
			func() apptest.Result { return b.Do(demote, apptest.Vars{"id": a.MembershipID, "to": home}) })
		if (results[0].Code() == "") == (results[1].Code() == "") {
			t.Fatalf("want exactly one demotion, got %s and %s", results[0].Body, results[1].Body)
		}
	})

	t.Run("a code sent to both is spent once", func(t *testing.T) {
		surveys := make([]string, 2)
		s.Arrange(func(ctx context.Context, db *ent.Client) {
			for i := range surveys {
				surveys[i] = db.Survey.Create().SetOrganizationID(home).SetTitle("Count").SetStatus("PUBLISHED").SetQuestions(nil).SaveX(ctx).ID
			}
		})
		for range 10 {
			code := admin.Do(`mutation { createReferralSeed(input: {}) { code } }`).OK(t).Get("createReferralSeed.code").String()
			spend := func(at *process.Process, survey string) func() apptest.Result {
				return func() apptest.Result {
					return admin.At(at.URL).Do(`mutation($survey: ID!, $code: String) { createResponse(input: {surveyId: $survey, answers: {}, referralCode: $code}) { id } }`,
						apptest.Vars{"survey": survey, "code": code})
				}
			}
			if results := atOnce(spend(one, surveys[0]), spend(two, surveys[1])); results[0].Code()+results[1].Code() != fault.Conflict {
				t.Fatalf("want one response and one conflict, got %s and %s", results[0].Body, results[1].Body)
			}
		}
		if count := admin.Do(`{ responses { totalCount } }`).OK(t).Get("responses.totalCount").Int(); count != 10 {
			t.Fatalf("10 codes gave %d responses", count)
		}
	})

	t.Run("failed sign-ins add up across both", func(t *testing.T) {
		victim := in("VOLUNTEER", home)
		for i := range 10 {
			s.Anonymous().At([]string{one.URL, two.URL}[i%2]).Do(signIn, apptest.Vars{"email": victim.Email, "password": "a wrong guess"}).Fails(t, fault.Unauthenticated)
		}
		refused := s.Anonymous().At(one.URL).Do(signIn, apptest.Vars{"email": victim.Email, "password": seed.Password}).Fails(t, fault.LimitExceeded)
		if refused.Status != http.StatusTooManyRequests || refused.Header.Get("Retry-After") == "" {
			t.Fatalf("got %d with the headers %v", refused.Status, refused.Header)
		}
	})

	t.Run("each message is sent by one of them", func(t *testing.T) {
		const messages = 30
		s.Arrange(func(ctx context.Context, db *ent.Client) {
			for i := range messages - 2 {
				db.OutboxMessage.Create().SetRecipient(fmt.Sprintf("reader%d@example.org", i)).SetSubject("News").SetBody("Hello").SetDueAt(time.Now()).ExecX(ctx)
			}
		})
		invite := func(at *process.Process, email string) func() apptest.Result {
			return func() apptest.Result {
				return admin.At(at.URL).Do(`mutation { invite(input: {email: "` + email + `"}) { id } }`).OK(t)
			}
		}
		atOnce(invite(one, "a@example.org"), invite(two, "b@example.org"))
		process.Eventually(t, "the outbox to empty", func() (empty bool) {
			s.Arrange(func(ctx context.Context, db *ent.Client) { empty = !db.OutboxMessage.Query().ExistX(ctx) })
			return empty
		})
		first, _ := filepath.Glob(filepath.Join(mail[0], "*.eml"))
		second, _ := filepath.Glob(filepath.Join(mail[1], "*.eml"))
		if len(first)+len(second) != messages {
			t.Fatalf("%d messages were sent %d and %d times", messages, len(first), len(second))
		}
	})

	t.Run("rotating the key signs nobody out", func(t *testing.T) {
		before := signedIn(t, one, admin.Email)
		apptest.Must(t, process.Start(t, "rotate-key", "--database", target).Wait())
		three := process.Serve(t, "--database", target).Ready()
		old, fresh := before.Get("signIn.accessToken").String(), signedIn(t, three, admin.Email).Get("signIn.accessToken").String()
		if strings.Split(old, ".")[0] == strings.Split(fresh, ".")[0] {
			t.Fatal("the new token names the old key")
		}
		s.WithToken(old).At(three.URL).Do(whoAmI).OK(t)
		s.WithToken(fresh).At(two.URL).Do(whoAmI).OK(t)
		s.WithToken(old).At(two.URL).Do(whoAmI).OK(t)
		apptest.Must(t, three.Stop())

		apptest.Must(t, process.Start(t, "rotate-key", "--revoke", "--database", target).Wait())
		four := process.Serve(t, "--database", target).Ready()
		s.WithToken(old).At(four.URL).Do(whoAmI).Fails(t, fault.Unauthenticated)
		renewed := s.Anonymous().At(four.URL).Do(`mutation($token: String!) { refreshSession(refreshToken: $token) { accessToken } }`,
			apptest.Vars{"token": before.Get("signIn.refreshToken").String()}).OK(t)
		// The new key makes a running replica look again, and it then refuses a token that it had accepted.
		s.WithToken(renewed.Get("refreshSession.accessToken").String()).At(two.URL).Do(whoAmI).OK(t)
		s.WithToken(old).At(two.URL).Do(whoAmI).Fails(t, fault.Unauthenticated)
		apptest.Must(t, four.Stop())
	})

	t.Run("a replica with another policy says so", func(t *testing.T) {
		const warning = "running a different policy"
		if strings.Contains(one.Output()+two.Output(), warning) {
			t.Fatal("replicas with the same policy warned")
		}
		file := filepath.Join(t.TempDir(), "changed.yaml")
		apptest.Must(t, os.WriteFile(file, []byte(strings.Replace(string(s.Policy.Source), "timeZone: UTC", "timeZone: Europe/Oslo", 1)), 0o600))
		if output := process.Serve(t, "--database", target, "--policy", file).Ready().Output(); !strings.Contains(output, warning) {
			t.Fatalf("no warning in:\n%s", output)
		}
	})

	t.Run("metrics have their own listener", func(t *testing.T) {
		_, scraped := get(t, "http://"+metrics+"/metrics")
		for _, want := range []string{`fieldgate_request_duration_seconds_count{route="/graphql",status="200"}`, `fieldgate_graphql_errors_total{code="UNAUTHENTICATED"}`, "go_sql_open_connections", "fieldgate_outbox_messages 0"} {
			if !strings.Contains(scraped, want) {
				t.Errorf("the metrics lack %s", want)
			}
		}
		if _, page := get(t, one.URL+"/metrics"); strings.Contains(page, "go_sql") {
			t.Error("the public listener serves metrics")
		}
	})
}

func get(t *testing.T, url string) (status int, body string) {
	t.Helper()
	response, err := http.Get(url)
	apptest.Must(t, err)
	defer func() { _ = response.Body.Close() }()
	read, err := io.ReadAll(response.Body)
	apptest.Must(t, err)
	return response.StatusCode, string(read)
}
