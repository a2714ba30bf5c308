package impact_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const stranger = "walk.in@example.org"

type world struct {
	*scenario.World
	t *testing.T
}

func start(t *testing.T) world {
	t.Parallel()
	return world{newWorld(t), t}
}

func (w world) answer(from *apptest.Client, survey, email string) apptest.Result {
	return from.Do(`mutation($link: String!, $email: String!) { respondPublicly(publicId: $link, email: $email, answers: {a: 4, note: "between us"}) }`,
		apptest.Vars{"link": w.Values[survey+".link"], "email": email})
}

func (w world) confirm(token string, password any) apptest.Result {
	return w.Anonymous().Do(`mutation($token: String!, $password: String) { confirmResponse(token: $token, password: $password) }`,
		apptest.Vars{"token": token, "password": password})
}

func (w world) trySignIn(email, password string) apptest.Result {
	return w.Anonymous().Do(`mutation($email: String!, $password: String!) { signIn(email: $email, password: $password) { accessToken } }`,
		apptest.Vars{"email": email, "password": password})
}

func (w world) signUp(email string) {
	w.Anonymous().Do(`mutation($email: String!) { signUp(input: {email: $email, password: "testing123", organizationName: "Squat"}) }`, apptest.Vars{"email": email}).OK(w.t)
}

// expect checks how many responses and which roles an address has at home, as its owner sees them.
func (w world) expect(email string, responses int, roles ...string) {
	w.t.Helper()
	seen := w.People["olive"].Do(`{ responses(first: 500) { nodes { respondent { email } } } memberships(first: 500) { nodes { role user { email } } } }`).OK(w.t)
	got := seen.Get(fmt.Sprintf("responses.nodes.#(respondent.email==%q)#", email)).Array()
	held := seen.Strings(fmt.Sprintf("memberships.nodes.#(user.email==%q)#.role", email))
	if len(got) != responses || !slices.Equal(held, roles) {
		w.t.Fatalf("%s has %d responses and the roles %v, want %d and %v", email, len(got), held, responses, roles)
	}
}

func TestALinkShowsOnlyAPublishedSurvey(t *testing.T) {
	w := start(t)
	before := w.Snapshot()
	for survey, title := range map[string]string{"needs": "About needs", "draft": "", "unknown": ""} {
		got := w.Anonymous().Do(`query($link: String!) { publicSurvey(publicId: $link) { title } }`, apptest.Vars{"link": w.Values[survey+".link"]}).OK(t)
		if got.Get("publicSurvey.title").String() != title {
			t.Errorf("the link of %s shows %s", survey, got.Body)
		}
	}
	w.answer(w.Anonymous(), "draft", stranger).Fails(t, fault.Conflict)
	w.answer(w.Anonymous(), "needs", "no address").Fails(t, fault.Invalid)
	w.Take(t, "anonymous", scenario.Step{Do: `mutation { respondPublicly(publicId: <needs.link>, email: "a@example.org", answers: {a: 9}) }`, Fails: fault.Invalid})
	if w.Snapshot() != before {
		t.Error("a refused answer left something behind")
	}
}

func TestPublicFieldsNeedThePublicRole(t *testing.T) {
	t.Parallel()
	schema := apptest.Start(t, apptest.Options{Preset: "fieldwork"}).API.Schema()
	if schema.Query.Fields.ForName("publicSurvey") != nil || schema.Mutation.Fields.ForName("respondPublicly") != nil {
		t.Error("a policy with no publicRole serves public links")
	}
}

func TestAnEmailOnlyRespondentGetsTheirHistoryByProvingTheMailbox(t *testing.T) {
	w := start(t)
	w.answer(w.Anonymous(), "needs", " Walk.In@example.org ").OK(t)
	w.answer(w.Anonymous(), "foreign", stranger).OK(t)
	w.expect(stranger, 1, "RESPONDENT")
	w.signUp(stranger)
	w.trySignIn(stranger, seed.Password).Fails(t, fault.Unauthenticated)

	w.Anonymous().Do(`mutation($token: String!) { resetPassword(token: $token, password: "testing123") }`, apptest.Vars{"token": w.MailedToken(stranger)}).OK(t)
	got := w.SignIn(stranger).Do(`{ surveyCards { organizationName attempts } viewer { memberships { role } } }`).OK(t)
	if !slices.Equal(got.Strings("surveyCards.#.organizationName"), []string{"Abroad", "Home"}) || got.Get("viewer.memberships.#").Int() != 2 {
		t.Errorf("the full account has %s", got.Body)
	}
}

func TestTypingAnAddressTellsNothingAboutIt(t *testing.T) {
	w := start(t)
	first := w.answer(w.Anonymous(), "needs", stranger).OK(t)
	for _, from := range []*apptest.Client{w.Anonymous(), w.People["rosa"]} {
		for _, email := range []string{stranger, w.People["ravi"].Email, w.People["adam"].Email} {
			if got := w.answer(from, "needs", email); got.Status != first.Status || got.Body != first.Body {
				t.Errorf("%s gets %s, and an unknown address %s", email, got.Body, first.Body)
			}
		}
	}
	w.expect(stranger, 1, "RESPONDENT")
	w.expect(w.People["adam"].Email, 0, "ADMIN")
	if mail := w.Mail(stranger); !strings.Contains(mail[len(mail)-1].Body, "again from 17 April 2026") {
		t.Errorf("the mailbox was not told of the cooldown: %v", mail)
	}
	w.confirm(w.MailedToken(w.People["ravi"].Email), nil).Fails(t, fault.Conflict)
	w.answer(w.People["ravi"], "needs", w.People["ravi"].Email).Fails(t, fault.Conflict)
	w.expect(w.People["ravi"].Email, 1, "RESPONDENT")
}

func TestAFullAccountCountsFromItsSessionOrOnceConfirmed(t *testing.T) {
	w := start(t)
	elsewhere := apptest.Seat{Role: "ADMIN", OrganizationID: w.Values["abroad"]}
	mailed, present, late := w.Person("Mailed", elsewhere), w.Person("Present", elsewhere), w.Person("Late", elsewhere)
	w.answer(w.Anonymous(), "needs", mailed.Email).OK(t)
	w.answer(w.Anonymous(), "needs", late.Email).OK(t)
	w.expect(mailed.Email, 0)
	token := w.MailedToken(mailed.Email)
	if stored := w.Snapshot(); strings.Contains(stored, "between us") || strings.Contains(stored, token) {
		t.Error("held answers, or their token, are stored in the clear")
	}
	w.confirm(token, nil).OK(t)
	w.confirm(token, nil).Fails(t, fault.Invalid)
	w.expect(mailed.Email, 1, "RESPONDENT")
	w.trySignIn(mailed.Email, seed.Password).OK(t)

	w.answer(present, "needs", present.Email).OK(t)
	w.expect(present.Email, 1, "RESPONDENT")
	w.answer(w.People["adam"], "needs", w.People["adam"].Email).OK(t)
	w.expect(w.People["adam"].Email, 1, "ADMIN")

	w.Advance(7 * day)
	w.confirm(w.MailedToken(late.Email), nil).Fails(t, fault.Invalid)
	w.expect(late.Email, 0)
}

func TestWhoeverRegisteredTheAddressKeepsNothing(t *testing.T) {
	w := start(t)
	const honest = "honest@example.org"
	for _, email := range []string{stranger, honest} {
		w.signUp(email)
		w.answer(w.Anonymous(), "needs", email).OK(t)
	}
	squatter := w.SignIn(stranger)
	w.confirm(w.MailedToken(stranger), nil).OK(t)
	w.expect(stranger, 1, "RESPONDENT")
	squatter.Do("{ responses { totalCount } }").Fails(t, fault.Unauthenticated)
	w.trySignIn(stranger, seed.Password).Fails(t, fault.Unauthenticated)

	w.confirm(w.MailedToken(honest), "a slip of the finger").Fails(t, fault.Invalid)
	w.confirm(w.MailedToken(honest), seed.Password).OK(t)
	w.trySignIn(honest, seed.Password).OK(t)
}

func TestHeldAnswersDoNotOutliveTheirQuestions(t *testing.T) {
	w := start(t)
	email := w.People["rosa"].Email
	w.answer(w.Anonymous(), "unasked", email).OK(t)
	w.Take(t, "olive", scenario.Step{Do: `mutation { updateSurvey(id: <unasked>, input: {questions: [
		{key: "a", prompt: "Fed?", kind: SCALE, min: 1, max: 10}, {key: "note", prompt: "More?", kind: TEXT}]}) { id } }`})
	w.confirm(w.MailedToken(email), nil).Fails(t, fault.Conflict)
	w.expect(email, 0, "RESPONDENT")
}

func TestPublicAnswersAreLimitedWithRoomForAClass(t *testing.T) {
	w := start(t)
	for i := range 120 {
		w.answer(w.Anonymous(), "needs", fmt.Sprintf("pupil%d@example.org", i%40)).OK(t)
	}
	refused := w.answer(w.Anonymous(), "needs", stranger).Fails(t, fault.LimitExceeded)
	if refused.Status != http.StatusTooManyRequests || refused.Header.Get("Retry-After") == "" {
		t.Errorf("the refusal is %d with %v", refused.Status, refused.Header)
	}
	w.expect("pupil39@example.org", 1, "RESPONDENT")
	w.expect(stranger, 0)
	w.Advance(10 * time.Minute)
	w.answer(w.Anonymous(), "needs", stranger).OK(t)
}

func TestAnEmailOnlyRespondentCanBeInvitedToAnAccount(t *testing.T) {
	w := start(t)
	const address = "passer@example.org"
	w.answer(w.Anonymous(), "needs", address).OK(t)
	w.People["adam"].Do(`mutation($email: String!) { invite(input: {email: $email}) { id } }`, apptest.Vars{"email": address}).OK(t)
	w.Anonymous().Do(`mutation($token: String!) { acceptInvitation(token: $token, password: "testing123") }`, apptest.Vars{"token": w.MailedToken(address)}).OK(t)
	w.trySignIn(address, "testing123").OK(t)
	w.expect(address, 1, "RESPONDENT")
}
