package console_test

import (
	"net/http"
	"regexp"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/seed"
)

var linkWithToken = regexp.MustCompile(`http\S+token=\w+`)

func (w *world) mailedLink(to string) (link string) {
	w.t.Helper()
	for _, message := range w.Mail(to) {
		if found := linkWithToken.FindString(message.Body); found != "" {
			link = found
		}
	}
	if link == "" {
		w.t.Fatalf("no link was mailed to %s", to)
	}
	return link
}

// openMailed also checks that a mail scanner, which only opens the link, would not spend it.
func (w *world) openMailed(to, path string) (page *web.Page) {
	w.t.Helper()
	link := w.mailedLink(to)
	w.writesNothing(func() { page = w.open(link).At(path) })
	return page
}

func (w *world) approve(email string) {
	w.t.Helper()
	w.signIn(w.person("Avery", "ADMIN")).Get("/approvals").Row(email).Submit("Approve").Is(http.StatusOK)
}

func TestAResetLinkSetsThePasswordOnce(t *testing.T) {
	w := newWorld(t)
	vera := w.person("Vera", "VOLUNTEER")
	earlier := w.signIn(vera)
	w.open("/sign-in").Follow("Forgot your password?").Submit("Send the link", web.Fields{"Email": vera.Email}).Shows("a link is on its way")
	page := w.openMailed(vera.Email, "/reset")
	page.Submit("Save password", web.Fields{"New password": "short"}).Is(http.StatusUnprocessableEntity)
	done := page.Submit("Save password", web.Fields{"New password": "four calm green words"}).At("/sign-in").Shows("Your password is saved.")
	w.writesNothing(func() {
		page.Submit("Save password", web.Fields{"New password": "another long password"}).Is(http.StatusUnprocessableEntity)
	})
	earlier.Get("/profile").At("/sign-in")
	done.SignIn(vera.Email).Is(http.StatusUnprocessableEntity)
	done.Submit("Sign in", web.Fields{"Email": vera.Email, "Password": "four calm green words"}).Get("/profile").At("/profile")
}

func TestSigningUpWaitsForApprovalAndMailsALinkThatConfirmsTheAddress(t *testing.T) {
	w := newWorld(t)
	const email = "nia@example.org"
	w.Location(w.harbor, "Library")
	w.open("/sign-in").Follow("Create an account").Submit("Create account", web.Fields{
		"First name": "Nia", "Email": email, "Where you will take part": "Harbor: Library", "Password": seed.Password,
	}).At("/waiting")
	page := w.openMailed(email, "/verify")
	page.Submit("Confirm", web.Fields{"Your password": "not the password"}).Is(http.StatusUnprocessableEntity)
	page.Submit("Confirm", web.Fields{"Your password": seed.Password}).Get("/sign-in").SignIn(email).At("/waiting").Get("/profile").At("/sign-in")

	w.approve(email)
	web.SignIn(t, w.URL, email).Get("/profile").Shows("Volunteer", "Library").Lacks("not confirmed")
}

func TestAnInvitationLinkMakesTheAccountOnce(t *testing.T) {
	w := newWorld(t)
	const email = "nia@example.org"
	w.person("Ada", "ADMIN").Do(`mutation { invite(input: {email: "` + email + `", role: MANAGER}) { id } }`).OK(t)
	page, fields := w.openMailed(email, "/invitation"), web.Fields{"First name": "Nia", "Password": seed.Password}
	done := page.Submit("Accept", fields).At("/sign-in").Shows("You have accepted the invitation.")
	w.writesNothing(func() { page.Submit("Accept", fields).Is(http.StatusUnprocessableEntity) })
	done.SignIn(email).At("/waiting")
	w.approve(email)
	web.SignIn(t, w.URL, email).Get("/profile").Shows("Manager", "Harbor", "Approved").Lacks("not confirmed")
}
