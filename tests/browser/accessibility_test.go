package browser_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/console"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/seed"
)

// inEveryLook are audited at desk width and in the dark too. Between them they have most of the kit's blocks.
var inEveryLook = []string{"/sign-in", "/profile", "/people", "/people/{id}", "/access", "/chains"}

// A page is slow to audit, so each route is audited once, under the first preset and account that can open it.
func TestEveryPageIsAccessibleAndFitsAPhone(t *testing.T) {
	t.Parallel()
	done := map[string]bool{}
	for _, preset := range presets.Names() {
		s := demo(t, preset)
		visitor := browser.Open(t, s.URL)
		for _, route := range web.Routes(s) {
			if route.Audience == kit.Anyone && !route.Bearer && !done[route.Path] {
				done[route.Path] = true
				if address := web.Address(route, ""); web.New(t, s.URL).Get(address).IsHTML() {
					audit(t, visitor, route.Path, address)
				}
			}
		}
		// Higher roles come later in the list, and their pages hold the most.
		for _, account := range slices.Backward(seed.Accounts(s.Policy)) {
			var tab *browser.Tab
			for route, address := range newPages(t, s, account.Email, done) {
				if tab == nil {
					tab = browser.Open(t, s.URL).SignIn(account.Email)
				}
				audit(t, tab, route, address)
			}
		}
	}
	if !done["/bills"] {
		auditBills(t, done)
	}
	for _, route := range console.Routes() {
		if !done[route.Path] {
			t.Errorf("no demo account can open %s, so it was not audited", route.Path)
		}
	}
}

func audit(t *testing.T, tab *browser.Tab, route, address string) {
	t.Helper()
	wantStatus(t, tab.Go(address).Audit(), http.StatusOK)
	if slices.Contains(inEveryLook, route) {
		tab.Look(browser.Desk, browser.Light).Audit().Look(browser.Desk, browser.Dark).Audit().Look(browser.Phone, browser.Light)
	}
}

// auditBills brings its own policy, for when no preset lets anyone submit a bill.
func auditBills(t *testing.T, done map[string]bool) {
	t.Helper()
	s := apptest.Start(t, apptest.Options{Source: `version: 1
name: office
modules: [expenses]
settings: { approval: automatic }
roles:
  CLERK: { rank: ADMIN, rules: [{ allow: manage, subject: Expense }] }
`})
	clerk := s.Person("Kim", apptest.Seat{Role: "CLERK", OrganizationID: s.Organization("Office")})
	tab := browser.Open(t, s.URL).SignIn(clerk.Email).Go("/bills/new").Audit()
	tab.Submit("Submit bill", browser.Fields{"Amount": "80", "What it was for": "Paper", "Vendor": "Mill"}).Shows("Mill").Audit()
	tab.Click("Edit").Shows("Edit the bill").Audit()
	done["/bills"], done["/bills/new"], done["/bills/{id}/edit"] = true, true, true
}

// newPages finds an address for each route that the account can open and that is not yet done, and marks it done.
// Downloads and routes that only redirect are done with no page.
func newPages(t *testing.T, s *apptest.Server, email string, done map[string]bool) map[string]string {
	t.Helper()
	pages := map[string]string{}
	left := slices.DeleteFunc(web.Routes(s), func(route kit.Route) bool { return done[route.Path] })
	if len(left) == 0 {
		return pages
	}
	tour := web.NewTour(t, s, email)
	take := func(page *web.Page) {
		if route := tour.RouteOf(page.URL); page.Status == http.StatusOK && page.IsHTML() && !done[route] {
			done[route], pages[route] = true, page.URL.RequestURI()
		}
	}
	tour.Crawl(func(visit web.Visit) { take(visit.Page) })
	for _, route := range left {
		id := ""
		if route.Subject != "" {
			if id = tour.Sample(route.Subject).Own; id == "" {
				continue
			}
		}
		page := tour.Home.Get(web.Address(route, id))
		take(page)
		mayBeRefusal := s.Policy.Settings.DeniedGoesHome && page.URL.Path == tour.Home.URL.Path
		if page.Status == http.StatusOK && !mayBeRefusal {
			done[route.Path] = true
		}
	}
	return pages
}
