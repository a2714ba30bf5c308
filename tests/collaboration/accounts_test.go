package collaboration_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const (
	share  = `mutation($survey: ID!, $email: String, $password: String) { addCollaborator(input: {surveyId: $survey, email: $email, password: $password}) { id } }`
	fetch  = `query($id: ID!) { node(id: $id) { id } }`
	verify = `mutation($token: String!) { verifyEmail(token: $token) }`
)

// edited is the preset with one text replaced.
func edited(t *testing.T, from, to string) apptest.Options {
	source := string(apptest.Policy(t, apptest.Options{Preset: "collaboration"}).Source)
	if !strings.Contains(source, from) {
		t.Fatalf("the preset lacks %q", from)
	}
	return apptest.Options{Source: strings.Replace(source, from, to, 1)}
}

func TestAListHoldsExactlyWhatCanBeFetched(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for _, list := range []string{"surveys", "responses", "collaborators", "users", "memberships", "organizations"} {
		query := "{ rows: " + list + " { nodes { id } } }"
		all := w.People["super"].Do(query).OK(t).Strings("rows.nodes.#.id")
		for name, person := range w.People {
			answer := person.Do(query)
			// The list of memberships needs a rank, and one's own are under viewer.
			if list == "memberships" && (answer.Code() != "" || name == "rival") {
				continue
			}
			for _, id := range all {
				listed, fetched := slices.Contains(answer.Strings("rows.nodes.#.id"), id), person.Do(fetch, apptest.Vars{"id": id}).Code() == ""
				if listed != fetched {
					t.Errorf("%s, %s of %s: listed %t, fetched %t", name, id, list, listed, fetched)
				}
			}
		}
	}
}

func TestAddingByEmailMakesOrReusesAnAccount(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	owner, shared := w.People["owner"], apptest.Vars{"survey": w.Values["shared"], "id": w.Values["shared"]}
	owner.Do(share, shared, apptest.Vars{"email": " New@Example.org", "password": seed.Password}).OK(t)
	w.SignIn("new@example.org").Do(fetch, shared).OK(t)

	owner.Do(share, shared, apptest.Vars{"email": w.Values["loner.email"], "password": "quite another password"}).OK(t)
	if name := w.SignIn(w.Values["loner.email"]).Do("{ viewer { user { name } } }").Get("viewer.user.name").String(); name != "loner" {
		t.Errorf("the name is now %q", name)
	}

	owner.Do(share, shared, apptest.Vars{"email": "mailed@example.org"}).OK(t)
	w.Anonymous().Do(`mutation($token: String!, $password: String!) { resetPassword(token: $token, password: $password) }`,
		apptest.Vars{"token": w.MailedToken("mailed@example.org"), "password": seed.Password}).OK(t)
	w.SignIn("mailed@example.org").Do(fetch, shared).OK(t)
}

// unproved signs an address up, and then has the survey shared with that address.
func unproved(t *testing.T, w *scenario.World) *apptest.Client {
	w.Anonymous().Do(`mutation($password: String!) { signUp(input: {email: "unproved@example.org", password: $password}) }`, apptest.Vars{"password": seed.Password}).OK(t)
	w.People["owner"].Do(share, apptest.Vars{"survey": w.Values["shared"], "email": "unproved@example.org"}).OK(t)
	return w.SignIn("unproved@example.org")
}

func TestAnUnprovedAddressReachesNoSharedSurvey(t *testing.T) {
	t.Parallel()
	const personal = "      - { allow: manage, subject: Survey, when: [IS_OWNER, IS_PERSONAL] }\n"
	for _, options := range []apptest.Options{
		{Preset: "collaboration"},
		edited(t, personal, personal+"      - { allow: read, subject: Survey, when: IS_SHARED }\n"),
	} {
		w := worldUnder(t, options)
		holder, shared := unproved(t, w), apptest.Vars{"id": w.Values["shared"]}
		holder.Do(fetch, shared).Fails(t, fault.Forbidden)
		if told := holder.Do("{ notifications { totalCount } }").OK(t); told.Get("notifications.totalCount").Int() != 0 {
			t.Errorf("it was told of the survey: %s", told.Body)
		}
		holder.Do(verify, apptest.Vars{"token": w.MailedToken(holder.Email)}).OK(t)
		holder.Do(fetch, shared).OK(t)
	}
}

func TestAShareDoesNotFollowAnUnprovedAccountToANewAddress(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	holder := unproved(t, w)
	holder.Do(`mutation($id: ID!) { updateUser(id: $id, input: {email: "own@example.org"}) { id } }`, apptest.Vars{"id": holder.UserID}).OK(t)
	holder.Do(verify, apptest.Vars{"token": w.MailedToken("own@example.org")}).OK(t)
	w.People["admin"].Do(`mutation { addMember(input: {email: "own@example.org"}) { id } }`).OK(t)
	holder.Do(fetch, apptest.Vars{"id": w.Values["shared"]}).Fails(t, fault.Forbidden)
}

func TestADeniedAddressIsNoUsername(t *testing.T) {
	t.Parallel()
	const rule = "      - { allow: reference, subject: User }\n"
	w := worldUnder(t, edited(t, rule, rule+"      - { deny: read, subject: User, fields: email, because: addresses are private }\n"))
	seen := w.People["owner"].Do("{ collaborators { nodes { username } } }").OK(t)
	if !slices.Equal(seen.Strings("collaborators.nodes.#.username"), []string{"", ""}) {
		t.Errorf("got %s", seen.Body)
	}
}
