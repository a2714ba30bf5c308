package browser_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/browser"
	"github.com/fieldgate/fieldgate/seed"
)

func TestANewVolunteerSignsUpIsApprovedAndInterviews(t *testing.T) {
	t.Parallel()
	s := demo(t, "fieldwork")
	const email = "nia@example.org"
	volunteer := browser.Open(t, s.URL).Go("/").Click("Create an account").Submit("Create account", browser.Fields{
		"First name": "Nia", "Last name": "Osei", "Email": email, "Password": seed.Password,
		"Where you will take part": "Harbor Outreach: Central Library",
	}).Shows("Waiting for approval")
	volunteer.SignIn(email).Shows("Waiting for approval")

	manager := browser.Open(t, s.URL).Look(browser.Desk, browser.Light).Go("/").Click("Manager").Click("Approvals")
	wantStatus(t, manager.ClickIn("Nia Osei", "Approve"), http.StatusOK)

	referral := s.SignIn("volunteer@example.org").Do(`{ responses { nodes { childCodes } } }`).OK(t).Strings("responses.nodes.#.childCodes|@flatten")
	api := s.SignIn(email)
	unused := slices.IndexFunc(referral, func(code string) bool {
		return api.Do(`{ checkReferralCode(code: "`+code+`") }`).OK(t).Get("checkReferralCode").String() != "USED"
	})
	if unused < 0 {
		t.Fatalf("every coupon of %q is used", referral)
	}

	volunteer.SignIn(email).Unfold(".account summary").Audit().Click("Interviews").Click("New interview").Submit("Submit", browser.Fields{
		"Referral code": referral[unused], "How old are you?": "41", "Where did you sleep last night?": "In a vehicle", "What would help most?": "Housing\nTransport",
	}).Shows("The interview is submitted.").Audit()

	saved := api.Do(`{ responses { nodes { referralCode childCodes } } }`).OK(t)
	codes := saved.Strings("responses.nodes.0.childCodes")
	drawn := browser.Evaluate[int](volunteer, `document.querySelectorAll(".coupons svg").length`)
	if len(codes) != 3 || drawn != 3 || saved.Get("responses.nodes.#").Int() != 1 || saved.Get("responses.nodes.0.referralCode").String() != referral[unused] {
		t.Fatalf("%d coupons are drawn for %s", drawn, saved.Body)
	}
	volunteer.Shows(codes...).Click("Interview").Shows("41", "In a vehicle", "Housing", "Transport")
}

func TestARoleChangeBindsTheOtherPersonsNextClick(t *testing.T) {
	t.Parallel()
	s := demo(t, "fieldwork")
	manager := browser.Open(t, s.URL).Look(browser.Desk, browser.Light).SignIn("manager@example.org").Click("People").Shows("Daniel Brooks")

	admin := browser.Open(t, s.URL).SignIn("admin@example.org").Go("/people").Click("Mateo Alvarez")
	admin.Submit("Save changes", browser.Fields{"Role": "Volunteer"}).Shows("What they gain", "What they lose").Audit()
	wantStatus(t, manager.Click("People"), http.StatusOK)
	admin.Click("Save changes").Shows("The change is saved.")

	wantStatus(t, manager.Click("Daniel Brooks"), http.StatusForbidden)
	manager.Shows("Your role, Volunteer, does not include this page.").Lacks("Daniel Brooks", "Approvals")
}
