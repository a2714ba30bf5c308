package console_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/seed"
)

func TestSignInReturnsToThePageThatWasAskedFor(t *testing.T) {
	w := newWorld(t)
	const asked = "/profile?a=1&b=x%2Fy"
	for _, page := range []*web.Page{
		w.open(asked).At("/sign-in").SignIn(w.person("Vera", "VOLUNTEER").Email),
		w.open(asked).SignIn(w.twoRoles().Email).At("/choose").Submit("Volunteer"),
	} {
		if got := page.Is(http.StatusOK).URL.RequestURI(); got != asked {
			t.Errorf("want %s, got %s", asked, got)
		}
	}
}

// Redirects are not followed here, so nothing is sent to these addresses whatever the answer.
func TestSignInNeverLeadsOffTheSite(t *testing.T) {
	w := newWorld(t)
	email, b := w.person("Vera", "VOLUNTEER").Email, web.New(t, w.URL)
	b.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	for i, next := range []string{
		"//elsewhere.invalid", "https://elsewhere.invalid", `/\elsewhere.invalid`, "/\t/elsewhere.invalid", "/\n/elsewhere.invalid",
		"/.//elsewhere.invalid", " //elsewhere.invalid", "javascript:1", "elsewhere.invalid",
	} {
		page := b.Get("/sign-in?next=" + url.QueryEscape(next))
		if i == 0 {
			page = page.SignIn(email)
		}
		if to := page.Is(http.StatusSeeOther).Header.Get("Location"); to != "/" {
			t.Errorf("next=%q leads to %q", next, to)
		}
	}
}

func TestAWrongPasswordKeepsTheAddressAndNotThePassword(t *testing.T) {
	w := newWorld(t)
	email := w.person("Vera", "VOLUNTEER").Email
	page := w.open("/sign-in").Submit("Sign in", web.Fields{"Email": email, "Password": "not the password"})
	page.Is(http.StatusUnprocessableEntity).Lacks("not the password").Get("/profile").At("/sign-in")
	page.Submit("Sign in", web.Fields{"Password": seed.Password}).Get("/profile").At("/profile")
}

func TestOneClickSignsInOnlyUnderTheDemo(t *testing.T) {
	w := newWorld(t)
	demo := apptest.Start(t, apptest.Options{Preset: "fieldwork", Demo: true})
	accounts := seed.Accounts(demo.Policy)
	for _, account := range accounts {
		web.New(t, demo.URL).Get("/sign-in").Submit(account.Label).Get("/sessions").At("/sessions")
	}

	// An account with a demo's address and password, on a server that is no demo.
	vera := w.person("Vera", "VOLUNTEER")
	vera.Do(`mutation($id: ID!, $e: String) { updateUser(id: $id, input: {email: $e}) { id } }`, apptest.Vars{"id": vera.UserID, "e": accounts[0].Email}).OK(t)
	w.signIn(vera).Get(w.mailedLink(accounts[0].Email)).Submit("Confirm")
	web.SignIn(t, w.URL, accounts[0].Email).Get("/profile").At("/profile")

	form := w.open("/sign-in").Lacks("Try the demo", accounts[0].Email, seed.Password).Form("Sign in")
	form.Values.Set("_form", accounts[0].Email)
	w.writesNothing(func() { form.Send().Is(http.StatusConflict).Get("/profile").At("/sign-in") })
}

func TestAnIdleSessionEndsAndABusyOneDoesNot(t *testing.T) {
	w := newWorld(t)
	page := w.signIn(w.person("Vera", "VOLUNTEER"))
	untouched := w.signIn(w.person("Uma", "VOLUNTEER"))
	for range 3 {
		w.Advance(app.DefaultIdleTimeout - 2*time.Minute)
		page = page.Get("/profile").At("/profile")
	}
	untouched.Get("/profile").At("/sign-in")
	w.Advance(app.DefaultIdleTimeout + time.Second)
	w.writesNothing(func() {
		page.Submit("Save", web.Fields{"First name": "Late"}).At("/sign-in").Shows("nothing was saved").Lacks("Vera")
	})
}

func TestSigningOutEndsTheSessionOnTheServer(t *testing.T) {
	w := newWorld(t)
	page := w.signIn(w.person("Vera", "VOLUNTEER")).Get("/profile")
	copied := web.New(t, w.URL)
	copied.Client.Jar.SetCookies(page.URL, page.Client.Jar.Cookies(page.URL))
	copied.Get("/profile").At("/profile")
	page.Submit("Sign out").At("/sign-in").Shows("You are signed out.")
	copied.Get("/profile").At("/sign-in")
}

func TestASessionCanBeEndedFromAnother(t *testing.T) {
	w := newWorld(t)
	vera := w.person("Vera", "VOLUNTEER")
	phone := web.New(t, w.URL)
	phone.Header.Set("User-Agent", "Mozilla/5.0 (Android 14; Mobile) Firefox/130.0")
	phone.Get("/sign-in").SignIn(vera.Email).Get("/profile").At("/profile")
	w.signIn(vera).Get("/sessions").Row("Firefox on Android").Submit("End").At("/sessions").Lacks("Firefox")
	phone.Get("/profile").At("/sign-in")
}
