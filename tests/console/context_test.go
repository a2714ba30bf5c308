package console_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

func TestOneApprovedMembershipNeedsNoChoiceAndHasNoSwitch(t *testing.T) {
	w := newWorld(t)
	vera := w.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.harbor},
		apptest.Seat{Role: "MANAGER", OrganizationID: w.valley, Status: membership.ApprovalStatusPENDING})
	w.signIn(vera).At(w.homeOf(vera)).Lacks("Switch role").Get("/choose").At(w.homeOf(vera))
}

func TestSeveralMembershipsAreChosenAmongAndSwitchedBetween(t *testing.T) {
	w := newWorld(t)
	robin := w.twoRoles()
	page := w.signIn(robin).At("/choose").Shows("Admin Harbor", "Volunteer Valley")
	page.Get("/profile").At("/choose")
	page = page.Submit("Admin").At(w.homeOf(robin))
	for _, link := range page.Texts("nav.side a") {
		if choices := page.Follow(link).Is(http.StatusOK).Texts("#switch .choices button"); len(choices) != 2 {
			t.Errorf("the switch of %s offers %q", link, choices)
		}
	}
	page = page.Get("/sessions?next=/profile").Submit("Volunteer").At(w.homeOf(robin.In(robin.MembershipIDs[1], "")))
	if where := page.Texts(".where"); !slices.Equal(where, []string{"Volunteer Valley"}) || page.Offers("Audit log") {
		t.Errorf("after the switch the page is for %q, with %q", where, page.Texts("nav.side a"))
	}
}

func TestAnothersMembershipCannotBeChosen(t *testing.T) {
	w := newWorld(t)
	form := w.signIn(w.twoRoles()).Form("Admin")
	form.Values.Set("membershipId", w.person("Ada", "ADMIN").MembershipID)
	w.writesNothing(func() { form.Send().Is(http.StatusForbidden).Get("/profile").At("/choose") })
}

func TestAFormSentUnderAnotherRoleIsRefused(t *testing.T) {
	w := newWorld(t)
	profile := w.signIn(w.twoRoles()).Submit("Admin").Get("/profile")
	form := profile.Form("Save", web.Fields{"First name": "Robyn"})
	switched := profile.Submit("Volunteer")
	w.writesNothing(func() { form.Send().Is(http.StatusConflict).Shows("You have changed role") })
	switched.Submit("Admin")
	form.Send().Shows("Your profile is saved.")
}

func TestTheNoAccessPageListsOnlyOwnRolesThatWouldDo(t *testing.T) {
	w := newWorld(t)
	robin := w.Person("Robin", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.valley}, apptest.Seat{Role: "ADMIN", OrganizationID: w.harbor},
		apptest.Seat{Role: "MANAGER", OrganizationID: w.Organization("Hill")},
		apptest.Seat{Role: "ADMIN", OrganizationID: w.Organization("Lake"), Status: membership.ApprovalStatusPENDING})
	page := w.signIn(robin).Submit("Volunteer").Get("/audit").Is(http.StatusForbidden).Shows("Your role, Volunteer, does not include this page.")
	if offered := page.Texts("main .choices button"); !slices.Equal(offered, []string{"Admin Harbor"}) {
		t.Errorf("the page offers %q", offered)
	}
	page.Follow("Go to your home page").At(w.homeOf(robin))
	page.Submit("Admin").Get("/audit").At("/audit")

	w.signIn(w.person("Vera", "VOLUNTEER")).Get("/audit").Is(http.StatusForbidden).Lacks("Switch to a role")
}

func TestAPolicyCanSendRefusalsHome(t *testing.T) {
	t.Parallel()
	source := string(apptest.Policy(t, apptest.Options{Preset: "fieldwork"}).Source)
	s := apptest.Start(t, apptest.Options{Source: strings.Replace(source, "\nsettings:\n", "\nsettings:\n  onDenied: home\n", 1)})
	home := web.SignIn(t, s.URL, s.Person("Vera", apptest.Seat{Role: "VOLUNTEER", OrganizationID: s.Organization("Harbor")}).Email)
	home.Get("/audit").At(home.URL.Path)
}

func TestAPlatformRolesSelectionIsRememberedBetweenSignIns(t *testing.T) {
	w := newWorld(t)
	sam := w.Person("Sam", apptest.Seat{Role: "SUPER_ADMIN"})
	w.person("Harriet", "VOLUNTEER")
	w.Person("Valerie", apptest.Seat{Role: "VOLUNTEER", OrganizationID: w.valley})
	selecting := func(organization string) *web.Page {
		w.signIn(sam).Submit("Show", web.Fields{"Look at": organization}).Submit("Sign out")
		page := w.signIn(sam)
		if where := page.Texts(".where"); !slices.Equal(where, []string{"Super admin " + organization}) {
			t.Errorf("after selecting %s the page is for %q", organization, where)
		}
		return page.Get("/people")
	}
	selecting("Valley").Shows("Valerie").Lacks("Harriet")
	selecting("All organizations").Shows("Valerie", "Harriet")
	w.signIn(w.person("Ada", "ADMIN")).Lacks("All organizations")
}
