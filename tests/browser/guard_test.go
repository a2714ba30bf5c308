package browser_test

import (
	"net/http"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
	"github.com/fieldgate/fieldgate/seed"
)

func wantStatus(t *testing.T, tab *browser.Tab, status int) {
	t.Helper()
	if tab.Status != status {
		t.Fatalf("want the status %d, got %d at %s: %s", status, tab.Status, tab.Path(), tab.Text())
	}
}

func TestAPostWithoutItsCSRFTokenIsRefused(t *testing.T) {
	t.Parallel()
	s := demo(t, "fieldwork")
	tab := browser.Open(t, s.URL).SignIn("volunteer@example.org").Go("/profile")
	before := s.Snapshot()
	browser.Evaluate[struct{}](tab, `document.querySelector("main [name=_csrf]").remove()`)
	tab.Submit("Save", browser.Fields{"First name": "Verity"}).Shows("This form has expired").Audit()
	wantStatus(t, tab, http.StatusForbidden)
	if s.Snapshot() != before {
		t.Error("the refused post wrote something")
	}
	tab.Go("/profile").Submit("Save", browser.Fields{"First name": "Verity"}).Shows("Your profile is saved.").Audit()
}

func TestADeepLinkBeyondTheRoleIsRefused(t *testing.T) {
	t.Parallel()
	s := demo(t, "fieldwork")
	tab := browser.Open(t, s.URL).Go("/audit").Submit("Sign in", browser.Fields{"Email": "volunteer@example.org", "Password": seed.Password})
	wantStatus(t, tab, http.StatusForbidden)
	tab.Shows("You do not have access to this", "Your role, Volunteer, does not include this page.").Lacks("Amara Okafor").Audit()
	wantStatus(t, tab.Click("Go to your home page"), http.StatusOK)
}

func TestBackAfterARoleSwitchDoesNotShowTheFormerRolesPage(t *testing.T) {
	t.Parallel()
	browser.Need(t)
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	harbor, valley := s.Organization("Harbor"), s.Organization("Valley")
	s.Person("Colleague", apptest.Seat{Role: "VOLUNTEER", OrganizationID: harbor})
	both := s.Person("Robin", apptest.Seat{Role: "ADMIN", OrganizationID: harbor}, apptest.Seat{Role: "VOLUNTEER", OrganizationID: valley})

	tab := browser.Open(t, s.URL).SignIn(both.Email).Shows("Where are you working now?").Audit()
	tab.Click("Admin").Go("/people").Shows("Colleague")
	tab.Unfold("#switch summary").Audit().Click("Volunteer").Shows("Valley")
	if home := both.In(both.MembershipIDs[1], "").Do("{ viewer { sections { path } } }").OK(t).Get("viewer.sections.0.path").String(); tab.Path() != home {
		t.Errorf("the switch led to %s, not to %s", tab.Path(), home)
	}
	tab.Back().Lacks("Colleague").Shows("You do not have access to this", "Switch to a role of yours that includes it").Audit()
}
