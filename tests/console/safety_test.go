package console_test

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestCookiesAreHiddenFromScriptsAndSecureBehindTLS(t *testing.T) {
	w := newWorld(t)
	email := w.person("Vera", "VOLUNTEER").Email
	behindTLS := *w.App
	behindTLS.PublicURL = "https://fieldgate.invalid"
	server := httptest.NewTLSServer(behindTLS.Handler(nil))
	t.Cleanup(server.Close)

	for site, secure := range map[string]bool{w.URL: false, server.URL: true} {
		b := web.New(t, site)
		b.Client.Transport = server.Client().Transport
		first := b.Get("/sign-in")
		home := first.SignIn(email)
		out := home.Get("/profile").At("/profile").Submit("Sign out")
		names := map[string]bool{}
		for _, cookie := range slices.Concat(first.Cookies, home.Cookies, out.Cookies) {
			names[strings.TrimPrefix(cookie.Name, "__Host-")] = true
			if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure != secure || strings.HasPrefix(cookie.Name, "__Host-") != secure {
				t.Errorf("%s sets %s", site, cookie)
			}
		}
		if !names["fieldgate_session"] || !names["fieldgate_csrf"] {
			t.Errorf("%s sets only %v", site, names)
		}
	}
}

func TestEveryRouteRefusesAPostWithoutItsOwnCSRFToken(t *testing.T) {
	w := newWorld(t)
	ada := w.person("Ada", "ADMIN")
	page := w.signIn(ada).Get("/profile")
	anothers := w.signIn(ada).Get("/profile").Form("Save").Values.Get("_csrf")
	values := page.Form("Save", web.Fields{"First name": "Forged"}).Values
	w.writesNothing(func() {
		for _, route := range web.Routes(w.Server) {
			for _, token := range []string{"", anothers} {
				values.Set("_csrf", token)
				page.Post(web.Address(route, ada.UserID), "application/x-www-form-urlencoded", values.Encode()).
					Is(http.StatusForbidden).Shows("This form has expired")
			}
		}
	})
}

func TestAPostFromAnotherSiteIsRefusedEvenWithTheToken(t *testing.T) {
	w := newWorld(t)
	page := w.signIn(w.person("Vera", "VOLUNTEER")).Get("/profile")
	page.Browser.Header.Set("Sec-Fetch-Site", "cross-site")
	w.writesNothing(func() { page.Submit("Save", web.Fields{"First name": "Forged"}).Is(http.StatusForbidden) })
}

func TestTheCookieAloneDoesNotAuthorizeTheAPI(t *testing.T) {
	w := newWorld(t)
	ada := w.person("Ada", "ADMIN")
	page := w.signIn(ada)
	ask := func() {
		t.Helper()
		answer := page.Post("/graphql", "application/json", `{"query": "{ users { nodes { email } } }"}`).Lacks(ada.Email)
		if code := gjson.Get(answer.Body, "errors.0.extensions.code").String(); code != string(fault.Unauthenticated) {
			t.Errorf("the API answered %s", answer.Body)
		}
	}
	ask()
	for _, cookie := range page.Client.Jar.Cookies(page.URL) {
		page.Browser.Header.Set("Authorization", "Bearer "+cookie.Value)
		ask()
	}
}

func TestMarkupInNamesStaysText(t *testing.T) {
	w := newWorld(t)
	const markup = `"'><x-mark a=b>&amp;`
	w.harbor = w.Organization("Harbor " + markup)
	w.Location(w.harbor, "Library "+markup)
	ada := w.person("Ada", "ADMIN")
	w.signIn(ada).Get("/profile").Submit("Save", web.Fields{"First name": markup}).Shows("Your profile is saved.", "Harbor "+markup)

	inert := func(page *web.Page) {
		if page.Document.Find("x-mark, [a]").Length() > 0 {
			t.Errorf("%s turns text into markup", page.URL)
		}
	}
	inert(w.open("/sign-up").Shows("Library " + markup))
	tour := web.NewTour(t, w.Server, ada.Email)
	inert(tour.Home.Get("/people").Shows(markup).Submit("Apply", web.Fields{"Search": markup}))
	tour.Crawl(func(visit web.Visit) { inert(visit.Page) })
}

func TestNamesCannotStartAFormulaInCSV(t *testing.T) {
	w := newWorld(t)
	formulas := []string{"=1+1", "+1+2", "-1+3", "@SUM(4)"}
	for _, name := range formulas {
		w.Location(w.harbor, name)
	}
	w.Location(w.harbor, "Pier, \"9\"")
	cells := slices.Concat(w.signIn(w.person("Ada", "ADMIN")).Get("/locations").Follow("Download as CSV").CSV()...)
	for _, name := range formulas {
		if slices.Contains(cells, name) || !slices.Contains(cells, "'"+name) {
			t.Errorf("%s is not quoted in %q", name, cells)
		}
	}
	if !slices.Contains(cells, "Pier, \"9\"") {
		t.Errorf("an ordinary name is changed in %q", cells)
	}
}

func TestAFormSentTwiceHasOneEffect(t *testing.T) {
	w := newWorld(t)
	page := w.signIn(w.person("Vera", "VOLUNTEER")).Get("/profile")
	form := page.Form("Save", web.Fields{"Email": "new@example.org"})
	form.Send().Shows("Your profile is saved.")
	w.writesNothing(func() { form.Send().Shows("Your profile is saved.") })
	if sent := w.Mail("new@example.org"); len(sent) != 1 {
		t.Errorf("%d messages were sent", len(sent))
	}
}
