package api_test

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/idempotency"
	"github.com/fieldgate/fieldgate/internal/sweep"
	"github.com/fieldgate/fieldgate/seed"
)

func keyed(c *apptest.Client, key string) *apptest.Client {
	other := *c
	other.Header = http.Header{idempotency.Header: {key}}
	return &other
}

const draftSurvey = `mutation { createSurvey(input: {title: "Night count"}) { id title } }`

func surveyCount(t *testing.T, c *apptest.Client, want int64) {
	t.Helper()
	if got := c.Do("{ surveys { totalCount } }").OK(t).Get("surveys.totalCount").Int(); got != want {
		t.Errorf("there are %d surveys, want %d", got, want)
	}
}

func atOnce(send func(i int) apptest.Result) []apptest.Result {
	answers := make([]apptest.Result, 20)
	var senders sync.WaitGroup
	for i := range answers {
		senders.Go(func() { answers[i] = send(i) })
	}
	senders.Wait()
	return answers
}

func TestTwentyAtOnceHaveOneEffect(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	home := s.Organization("Home")
	admin := s.Person("Al", apptest.Seat{Role: "ADMIN", OrganizationID: home})
	for key, mutation := range map[string]string{
		"row":     draftSurvey,
		"unique":  `mutation { createLocation(input: {name: "Pier"}) { id } }`,
		"id":      `mutation { deleteLocation(id: "` + s.Location(home, "Park") + `") }`,
		"number":  "mutation { markNotificationsRead }",
		"several": `mutation { a: createSurvey(input: {title: "A"}) { id } b: createSurvey(input: {title: "A"}) { id } }`,
	} {
		answers := atOnce(func(int) apptest.Result { return keyed(admin, key).Do(mutation) })
		for _, answer := range answers {
			if answer.OK(t).Body != answers[0].Body || strings.Contains(answer.Body, "null") {
				t.Fatalf("%s: the answers are %s and %s", key, answers[0].Body, answer.Body)
			}
		}
	}
	surveyCount(t, admin, 3)
	if logged := admin.Do(`{ auditEvents(filter: {subject: "Survey"}) { totalCount } }`).OK(t).Get("auditEvents.totalCount").Int(); logged != 3 {
		t.Errorf("the audit log has %d events for 3 surveys", logged)
	}

	conflicts := 0
	for _, answer := range atOnce(func(i int) apptest.Result {
		return keyed(admin, "shared").Do("mutation { " + strings.Repeat("a", i+1) + `: createSurvey(input: {title: "B"}) { id } }`)
	}) {
		if answer.Code() == fault.Conflict {
			conflicts++
		}
	}
	if conflicts != 19 {
		t.Errorf("%d of 20 different requests with one key were in conflict", conflicts)
	}
	surveyCount(t, admin, 4)
}

func TestAKeyIsForOneUserRequestAndContext(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	home := apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Home")}
	admin := keyed(s.Person("Al", home, apptest.Seat{Role: "ADMIN", OrganizationID: s.Organization("Away")}), "k")
	const titled = `mutation($title: String!) { createSurvey(input: {title: $title}) { id } }`
	first := admin.Do(titled, apptest.Vars{"title": "One"}).OK(t)

	before := s.Snapshot()
	admin.Do(titled, apptest.Vars{"title": "Two"}).Fails(t, fault.Conflict)
	admin.Do(draftSurvey).Fails(t, fault.Conflict)
	admin.In(admin.MembershipIDs[1], "").Do(titled, apptest.Vars{"title": "One"}).Fails(t, fault.Conflict)
	keyed(admin, strings.Repeat("k", 256)).Do(draftSurvey).Fails(t, fault.Invalid)
	admin.Do(`mutation { switchContext(membershipId: "`+admin.MembershipID+`") { accessToken } }`).Fails(t, fault.Invalid)
	keyed(s.Anonymous(), "k").Do(`mutation { requestPasswordReset(email: "`+admin.Email+`") }`).Fails(t, fault.Invalid)
	keyed(s.Anonymous(), "k").Do(draftSurvey).Fails(t, fault.Unauthenticated)
	if s.Snapshot() != before {
		t.Error("a refused request wrote something")
	}

	keyed(s.Person("Bo", home), "k").Do(titled, apptest.Vars{"title": "One"}).OK(t)
	s.Advance(idempotency.Life - 1e9)
	if again := admin.Do(titled, apptest.Vars{"title": "One"}); again.Body != first.Body {
		t.Errorf("on the last day the answer is %s", again.Body)
	}
	surveyCount(t, admin, 2)
	s.Advance(1e9)
	admin.Do(draftSurvey).OK(t)
	surveyCount(t, admin, 3)
	apptest.Must(t, sweep.Once(s.Context(t.Context())))
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		if kept := db.MutationReceipt.Query().AllX(ctx); len(kept) != 1 || strings.Contains(kept[0].String(), "Night count") {
			t.Errorf("the receipts are %v", kept)
		}
	})
}

func TestARepeatIsReadAfresh(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	home := s.Organization("Home")
	admin, root := s.Person("Al", apptest.Seat{Role: "ADMIN", OrganizationID: home}), s.Person("Su", apptest.Seat{Role: "SUPER_ADMIN"})
	id := keyed(admin, "k").Do(draftSurvey).OK(t).Get("createSurvey.id").Str
	admin.Do(`mutation { updateSurvey(id: "` + id + `", input: {title: "Day count"}) { id } }`).OK(t)
	if title := keyed(admin, "k").Do(draftSurvey).OK(t).Get("createSurvey.title").Str; title != "Day count" {
		t.Errorf("the title is %q", title)
	}
	root.Do(`mutation { addGrant(input: {membershipId: "` + admin.MembershipID + `", effect: DENY, action: "read", subject: "Survey"}) { id } }`).OK(t)
	if answer := keyed(admin, "k").Do(draftSurvey).OK(t); answer.Get("createSurvey").Raw != "null" {
		t.Errorf("a row that is now hidden came back: %s", answer.Body)
	}
	surveyCount(t, root, 1)
}

func TestARepeatRunsOnlyTheFieldsThatFailed(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	home := s.Organization("Home")
	admin, taken := s.Person("Al", apptest.Seat{Role: "ADMIN", OrganizationID: home}), s.Location(home, "Pier")
	const both = `mutation { createSurvey(input: {title: "A"}) { id } createLocation(input: {name: "Pier"}) { id } }`
	keyed(admin, "k").Do(both).Fails(t, fault.Conflict)
	admin.Do(`mutation { deleteLocation(id: "` + taken + `") }`).OK(t)
	keyed(admin, "k").Do(both).OK(t)
	surveyCount(t, admin, 1)
}

func TestAPasswordChangeCanBeRepeated(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	person := keyed(s.Person("Vi", apptest.Seat{Role: "VOLUNTEER", OrganizationID: s.Organization("Home")}), "k")
	const change = `mutation($new: String!) { changePassword(current: "` + seed.Password + `", new: $new) }`
	for range 2 {
		if answer := person.Do(change, apptest.Vars{"new": "a longer secret"}).OK(t); !answer.Get("changePassword").Bool() {
			t.Error(answer.Body)
		}
	}
	person.Do(change, apptest.Vars{"new": "another secret"}).Fails(t, fault.Conflict)
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		if stored := db.MutationReceipt.Query().OnlyX(ctx).Fingerprint; !strings.HasPrefix(stored, "$argon2id$") {
			t.Errorf("a request with a password has the fast hash %s", stored)
		}
	})
}
