package browser_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
	"github.com/fieldgate/fieldgate/seed"
)

const noAccess = "You do not have access to this"

func wantPath(t *testing.T, tab *browser.Tab, path string) {
	t.Helper()
	if tab.Path() != path {
		t.Fatalf("want to be at %s, not at %s: %s", path, tab.Path(), tab.Text())
	}
}

func hasSwitch(tab *browser.Tab) bool {
	return browser.Evaluate[bool](tab, `document.querySelector("#switch summary")?.checkVisibility() ?? false`)
}

func TestAGlobalAdminIsLedToTheAdminPortal(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	a.assign("Ingrid Client", a.mentor)
	tab := a.open(a.Person("Gale", apptest.Seat{Role: "GLOBAL_ADMIN"}))
	for _, path := range []string{"/activities/new", "/expenses", "/contacts"} {
		wantStatus(t, tab.Go(path).Shows(noAccess, "Your role, Global admin,", "It works in the admin portal").Lacks("Ingrid"), http.StatusForbidden)
	}
	wantStatus(t, tab.Audit().Click("Go to the admin portal").Shows("Organizations", "Local associations", "Members"), http.StatusOK)
}

func TestAMentorSeesOnlyTheirOwn(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	a.log(a.mentor, apptest.Vars{"kind": "Own visit"})
	a.log(a.coordinator, apptest.Vars{"kind": "Visit for Mina", "userId": a.mentor.UserID})
	a.log(a.peer, apptest.Vars{"kind": "Visit of Per"})
	a.claim(a.mentor, "Bus fare")
	a.claim(a.peer, "Ferry fare")
	a.assign("Ingrid Client", a.mentor)
	foreign := a.assign("Olav Other", a.peer)

	tab := browser.Open(t, a.URL).Go("/activities")
	wantPath(t, tab, "/sign-in?next=%2Factivities")
	// With one membership there is nothing to choose.
	wantPath(t, tab.SignIn(a.mentor.Email), "/home")
	for path, texts := range map[string][2]string{
		"/activities": {"Own visit", "Visit of Per"}, "/contacts": {"Ingrid Client", "Olav"},
		"/assignments": {"Ingrid Client", "Olav"}, "/expenses": {"Bus fare", "Ferry"},
	} {
		if hasSwitch(tab.Go(path).Shows(texts[0]).Lacks(texts[1]).Audit()) {
			t.Errorf("%s offers a switch to someone with one role", path)
		}
	}
	tab.Go("/activities").Shows("Visit for Mina", "By proxy")
	for _, path := range []string{"/activities/bulk", "/activities/proxy", "/activities/report", "/queue", "/people"} {
		wantStatus(t, tab.Go(path).Shows(noAccess, "Your role, Peer mentor, does not include this page."), http.StatusForbidden)
	}
	wantStatus(t, tab.Go("/contacts/"+foreign).Lacks("Olav"), http.StatusForbidden)
}

func TestChoosingAndSwitchingRoles(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	union := a.Organization("Sight Union")
	robin := a.Person("Robin", a.seat("COORDINATOR", a.north), apptest.Seat{Role: "PEER_MENTOR", OrganizationID: union, LocationID: a.Location(union, "Coast")})
	a.claim(a.mentor, "Bus fare")

	tab := a.open(robin).Shows("Where are you working now?", "Hearing League", "Sight Union").Click("Coordinator").Shows("Hearing League · North")
	wantPath(t, tab, "/home")
	for _, path := range []string{"/activities", "/profile", "/queue"} {
		if !hasSwitch(tab.Go(path)) {
			t.Errorf("%s has no role switch", path)
		}
	}
	tab.Shows("Bus fare").Unfold("#switch summary").Click("Peer mentor").Shows("Sight Union").Lacks("Bus fare")
	wantPath(t, tab, "/home")
	tab.Back().Shows(noAccess, "Switch to a role of yours that includes it").Lacks("Bus fare").Click("Coordinator")

	tab.Go("/activities/new").Fill(browser.Fields{"Minutes": "45", "Kind": "Half written"}).Unfold("#switch summary").Click("Peer mentor")
	wantPath(t, tab, "/home")
	if kind := browser.Evaluate[string](tab.Back(), `document.querySelector("[name=kind]").value`); kind != "" {
		t.Errorf("the abandoned form came back with %q", kind)
	}
	a.wantLogged()
}

func TestACoordinatorWorksForTheirAssociation(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	a.claim(a.mentor, "Bus fare")
	a.claim(a.peer, "Ferry fare")
	a.claim(a.distant, "Train fare")
	tab := a.open(a.coordinator).Go("/people").Shows("Mina", "Per").Lacks("Dagny")
	wantOffered := func(name string, want ...string) {
		t.Helper()
		got := browser.Evaluate[[]string](tab, `[...document.querySelector('[name="`+name+`"]').options].slice(1).map((option) => option.text)`)
		if !slices.Equal(got, want) {
			t.Errorf("%s offers %q, want %q", tab.Path(), got, want)
		}
	}

	tab.Go("/activities/proxy").Audit()
	wantOffered("userId", "Mina", "Per")
	tab.Submit("Register activity", browser.Fields{"Person": "Mina", "Minutes": "30", "Kind": "Call"}).Shows("The activity is registered.")
	tab.Go("/activities/bulk").Audit()
	wantOffered("0.userId", "Cora", "Mina", "Per")
	tab.Submit("Register all", browser.Fields{"Person": "Per", "Minutes": "60", "Kind": "Walk"}).Shows("1 activity is registered.")
	a.wantLogged("Mina North Call", "Per North Walk")

	tab.Go("/queue").Shows("Bus fare", "Ferry fare", "Call", "Walk").Lacks("Train fare").Audit()
	tab.ClickIn("Walk", "Approve").Shows("Approved Per’s activity").Lacks("Walk")
	tab.Go("/activities/report").Submit("Apply", browser.Fields{"Group by": "Person"}).Shows("Time by person", "Per 1 h").Lacks("30 min").Audit()
}

func TestAnOrganizationAdminChangesARole(t *testing.T) {
	t.Parallel()
	a := newAssociation(t)
	a.Person("Stranger", apptest.Seat{Role: "PEER_MENTOR", OrganizationID: a.Organization("Sight Union")})
	mentor := browser.Open(t, a.URL).Go("/queue").Submit("Sign in", browser.Fields{"Email": a.mentor.Email, "Password": seed.Password}).Shows(noAccess)

	admin := a.open(a.admin).Go("/people").Shows("Mina", "Dagny", "Cora", "Peer mentor", "Coordinator").Lacks("Stranger")
	admin.Click("Mina").Submit("Save changes", browser.Fields{"Role": "Coordinator"}).Click("Save changes").Shows("The change is saved.")
	wantStatus(t, mentor.Reload().Shows("Coordinator", "Approval queue"), http.StatusOK)
}
