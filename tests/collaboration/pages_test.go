package collaboration_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

const hub = "/surveys/manage/users"

func open(t *testing.T, w *scenario.World, name, path string) *web.Page {
	return web.SignIn(t, w.URL, w.People[name].Email).Get(path)
}

func TestEachPageOpensOnlyToItsPeople(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	v := w.Values
	for _, name := range []string{"admin", "owner", "editor", "reader", "bystander", "rival", "loner"} {
		home := open(t, w, name, "/")
		for path, admitted := range map[string][]string{
			hub:                                      {"admin", "rival"},
			hub + "?organization=" + v["clinic"]:     {"admin"},
			"/surveys/org/" + v["clinic"] + "/users": {"admin"},
			"/surveys/" + v["shared"] + "/users":     {"admin", "owner", "editor", "reader"},
			"/surveys/" + v["diary"] + "/users":      {},
		} {
			if page := home.Get(path); slices.Contains(admitted, name) {
				page.Is(http.StatusOK)
			} else if page.Is(http.StatusForbidden); name != "editor" {
				page.Lacks(v["editor.email"])
			}
		}
	}
}

func TestTheHubGroupsPeopleBySurveyAndAddsThem(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	v := w.Values
	page := open(t, w, "admin", hub).Shows("Riverside Clinic", v["shared.title"], v["bystander.email"]).Lacks(v["foreign.title"], v["loner.email"])
	page = page.Submit("Add to organization", web.Fields{"Email": "new@example.org", "Role": "Creator"}).At(hub)
	page.Row("new@example.org").Shows("Creator")
	page = page.Submit("Add to survey", web.Fields{"Survey": v["private.title"], "Email": v["loner.email"]}).At(hub)
	page.Row(v["loner.email"]).Shows("Viewer")
	events := w.People["admin"].Do(`{ auditEvents(filter: {actorId: "` + v["admin"] + `", action: "create"}) { nodes { subject } } }`).OK(t)
	if got := slices.Sorted(slices.Values(events.Strings("auditEvents.nodes.#.subject"))); !slices.Equal(got, []string{"Collaborator", "Membership", "Membership", "User"}) {
		t.Errorf("audited %v", got)
	}
}

func TestAnAdminChangesAndRemovesOthersOnly(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	who := w.Values["bystander.email"]
	page := open(t, w, "admin", hub).Follow("Manage members")
	if own := page.Row(w.Values["admin.email"]).Texts("button"); len(own) > 0 {
		t.Errorf("their own row offers %q", own)
	}
	page = page.Submit("Make Creator of " + who).Shows(who + " is now Creator")
	page.Submit("Remove " + who).Shows("also those that they own").Submit("Remove").Get(hub).Lacks(who)
}

func TestASurveysUsersAreReadOnlyForItsViewers(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	v := w.Values
	path := "/surveys/" + v["shared"]
	seen := open(t, w, "reader", path).Follow("Collaborators").Shows(v["editor.email"])
	if buttons := seen.Texts("main button"); len(buttons) > 0 {
		t.Errorf("a viewer is offered %q", buttons)
	}
	seen.Get("/responses/new").Lacks(v["shared.title"])
	page := open(t, w, "editor", path+"/users").Submit("Add to survey", web.Fields{"Email": v["bystander.email"]}).Shows(v["bystander.email"])
	page.Submit("Make Creator of " + v["reader.email"]).Is(http.StatusOK)
	seen.Get(path + "/users").Shows("Add to a survey")
	page.Submit("Remove " + v["reader.email"]).Submit("Remove").Is(http.StatusOK)
	seen.Get(path + "/users").Is(http.StatusForbidden)
}

func TestAMemberDraftsAPersonalSurvey(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for name, fields := range map[string]web.Fields{
		"loner": {"Title": "Mine"}, "bystander": {"Title": "Mine"}, "owner": {"Title": "Mine", "Organization": "None: a personal survey"},
	} {
		if open(t, w, name, "/surveys/new").Submit("Create draft", fields).Shows("This is a draft").Offers("Collaborators") {
			t.Errorf("%s's survey can be shared", name)
		}
	}
}

func TestSensitiveAnswersOnThePages(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	id := confide(t, w, w.People["owner"])
	path := "/responses/" + id["id"].(string)
	open(t, w, "super", path).Shows("Hidden from your role").Lacks(secret)
	page := open(t, w, "owner", path).Shows(secret).Follow("Edit answers").Submit("Save", web.Fields{"Mood?": "3"}).Shows(secret)
	page.Follow("Edit answers").Submit("Save", web.Fields{"Diagnosis?": ""}).At(path).Lacks(secret)
	wantSensitive(t, w.People["owner"], id, `{"pain":5}`)

	builder := "/surveys/" + w.Values["shared"]
	page.Get(builder+"/question?kind=TEXT").Submit("Save question", web.Fields{"Question": "Religion?", "The answer is sensitive": "yes"}).
		At(builder).Row("Religion?").Shows("Encrypted")
}

func TestADeletionFirstShowsWhatGoesWithIt(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	before := census(t, w.Server)["Survey"]
	page := open(t, w, "super", "/people/"+w.Values["loner"]).Submit("Delete account of loner").Shows("Survey 1 0", "Response 1 0")
	page.Get("/organizations/"+w.Values["clinic"]).Shows("Survey 2 0", "Collaborator 2 0", "Membership 6 0")
	if census(t, w.Server)["Survey"] != before {
		t.Error("looking deleted something")
	}
}
