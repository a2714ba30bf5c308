package console_test

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/auditevent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/seed"
)

const missingID = "no-such-row"

func TestEveryRouteAsEveryDemoAccount(t *testing.T) {
	t.Parallel()
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Preset: preset, Demo: true})
			t.Run("signed out", func(t *testing.T) { walkSignedOut(t, s) })
			for _, account := range seed.Accounts(s.Policy) {
				t.Run(account.Label, func(t *testing.T) {
					w := walk{Tour: web.NewTour(t, s, account.Email), t: t, server: s}
					w.ownNavigation()
					w.links()
					w.routes()
				})
			}
		})
	}
}

func walkSignedOut(t *testing.T, s *apptest.Server) {
	b := web.New(t, s.URL)
	for _, route := range web.Routes(s) {
		address := web.Address(route, missingID)
		page, entry := b.Get(address), rows.Value(route.Front).Path+"/sign-in"
		if checkPage(t, s, page); route.Bearer {
			page.Is(http.StatusUnauthorized)
		} else if route.Audience == kit.Anyone {
			page.At(address)
		} else if next := page.At(entry).URL.Query().Get("next"); address != "/" && next != address {
			t.Errorf("signing in from %s would lead to %q", address, next)
		}
	}
	checkPage(t, s, b.Get("/no/such/page").Is(http.StatusNotFound))
}

type walk struct {
	*web.Tour
	t      *testing.T
	server *apptest.Server
}

func (w walk) sections(field string) []string {
	return w.API.Do("{ viewer { sections { key path } } }").OK(w.t).Strings("viewer.sections.#." + field)
}

func (w walk) refusals() (events []*ent.AuditEvent) {
	w.server.Arrange(func(ctx context.Context, db *ent.Client) {
		events = db.AuditEvent.Query().Where(auditevent.Allowed(false)).Order(auditevent.ByID()).AllX(ctx)
	})
	return events
}

func (w walk) ownNavigation() {
	paths := w.sections("path")
	if drawn := w.Home.Texts("nav.side a"); len(drawn) != len(paths) && len(w.Home.Texts("nav.tabs a")) < len(paths) {
		w.t.Errorf("the navigation has %q for the sections %q", drawn, paths)
	}
	before := len(w.refusals())
	for _, path := range paths {
		w.Home.Get(path)
		for _, event := range w.refusals()[before:] {
			before++
			w.t.Errorf("opening %s audits a refusal: %s %s %v", path, event.Action, event.Subject, event.Facts)
		}
	}
}

func (w walk) links() {
	w.Crawl(func(visit web.Visit) {
		page := visit.Page
		if page.Status != http.StatusOK || w.sentHome(page, visit.Link.Path) {
			w.t.Errorf("%s links to %s, which answers %d at %s: %s", visit.From.URL.Path, visit.Link.RequestURI(), page.Status, page.URL.Path, page.Text())
		} else if visit.Link.Query().Has("export") && len(page.CSV()) < 2 {
			w.t.Errorf("%s has no rows", visit.Link.RequestURI())
		}
		checkPage(w.t, w.server, page)
	})
}

// sentHome reports whether a request was refused in the way of onDenied: home.
func (w walk) sentHome(page *web.Page, asked string) bool {
	home := w.Home.URL.Path
	return w.server.Policy.Settings.DeniedGoesHome && page.URL.Path == home && asked != home && asked != "/"
}

func (w walk) routes() {
	own := w.sections("key")
	for _, route := range web.Routes(w.server) {
		inside := route.Audience != kit.InSection || slices.ContainsFunc(route.Sections, func(key string) bool { return slices.Contains(own, key) })
		if !strings.Contains(route.Path, "{id}") {
			w.open(web.Address(route, ""), !inside)
			continue
		}
		if route.Subject == "" {
			w.t.Fatalf("%s has an id and no Subject", route.Path)
		}
		sample := w.Sample(route.Subject)
		for id, readable := range map[string]bool{sample.Own: true, sample.Foreign: false, missingID: false} {
			if id != "" {
				w.open(web.Address(route, id), !inside || !readable)
			}
		}
	}
}

// open lets a page of one's own sections refuse too, since reading a list does not allow adding to it.
func (w walk) open(address string, mustRefuse bool) {
	page := w.Home.Get(address)
	checkPage(w.t, w.server, page)
	refused := w.sentHome(page, address) ||
		!w.server.Policy.Settings.DeniedGoesHome && page.Status == http.StatusForbidden && strings.Contains(page.Text(), "You do not have access")
	if !refused && (mustRefuse || page.Status != http.StatusOK) {
		w.t.Errorf("%s (must be refused: %t) answers %d at %s: %.300s", address, mustRefuse, page.Status, page.URL.Path, page.Text())
	}
}
