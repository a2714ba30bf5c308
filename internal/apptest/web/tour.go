package web

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/console"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// Routes returns the routes that a server's policy has.
func Routes(s *apptest.Server) []kit.Route {
	return slices.DeleteFunc(console.Routes(), func(route kit.Route) bool { return !s.Policy.HasModule(route.Module) })
}

// Address fills a route's pattern.
func Address(route kit.Route, id string) string {
	return strings.NewReplacer("{$}", "", "{id}", id).Replace(route.Path)
}

// Tour goes round the console as one person.
type Tour struct {
	// Home is where signing in led.
	Home *Page
	// API is the same person, in the same context.
	API *apptest.Client

	server   *apptest.Server
	patterns *http.ServeMux
	samples  map[string]Sample
}

// NewTour signs in.
func NewTour(t testing.TB, s *apptest.Server, email string) *Tour {
	t.Helper()
	tour := &Tour{Home: SignIn(t, s.URL, email), API: s.SignIn(email), server: s, patterns: http.NewServeMux(), samples: map[string]Sample{}}
	for _, route := range Routes(s) {
		tour.patterns.Handle(route.Path, http.NotFoundHandler())
	}
	return tour
}

// RouteOf returns the Path of the route that serves an address, or "".
func (tour *Tour) RouteOf(address *url.URL) string {
	_, pattern := tour.patterns.Handler(&http.Request{Method: http.MethodGet, URL: address})
	return pattern
}

// Sample holds the ids of a row that the person may read, and of one that they may not. Either may be missing.
type Sample struct{ Own, Foreign string }

// Sample picks among the rows of a subject.
func (tour *Tour) Sample(subject string) Sample {
	sample, known := tour.samples[subject]
	if known {
		return sample
	}
	var ids []string
	tour.server.Arrange(func(ctx context.Context, db *ent.Client) {
		rows, err := db.Select(ctx, subject)
		apptest.Must(tour.Home.t, err)
		for _, row := range rows {
			ids = append(ids, guard.IDOf(row))
		}
	})
	slices.Sort(ids)
	for _, id := range slices.Backward(ids) {
		answer := tour.API.Do(`query($input: ExplainInput!) { explain(input: $input) { allowed } }`,
			apptest.Vars{"input": apptest.Vars{"action": "read", "subject": subject, "id": id}})
		if answer.OK(tour.Home.t).Get("explain.allowed").Bool() {
			sample.Own = id
		} else {
			sample.Foreign = id
		}
		if sample.Own != "" && sample.Foreign != "" {
			break
		}
	}
	tour.samples[subject] = sample
	return sample
}

// Visit is a link, the page that has it, and the page that it led to.
type Visit struct {
	Link       *url.URL
	From, Page *Page
}

// Crawl opens what links lead to from home, downloads too. Of links that differ only in a row's id,
// it takes the first and the last on the page where it first meets them.
func (tour *Tour) Crawl(visit func(Visit)) {
	seen := map[string]bool{}
	for queue := []*Page{tour.Home}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		links := tour.linksByKind(from)
		for _, kind := range slices.Sorted(maps.Keys(links)) {
			if seen[kind] {
				continue
			}
			seen[kind] = true
			for _, address := range slices.Compact([]string{links[kind][0], links[kind][len(links[kind])-1]}) {
				page := from.Get(address)
				visit(Visit{from.resolve(address), from, page})
				queue = append(queue, page)
			}
		}
	}
}

func (tour *Tour) linksByKind(page *Page) map[string][]string {
	links := map[string][]string{}
	for _, anchor := range page.Document.Find(`a[href]:not([href^="#"])`).EachIter() {
		link := page.resolve(anchor.AttrOr("href", ""))
		if link.Host != page.URL.Host {
			continue
		}
		kind := tour.RouteOf(link)
		if kind == "" {
			kind = link.Path
		}
		kind += "?" + strings.Join(slices.Sorted(maps.Keys(link.Query())), "&") + "=" + link.Query().Get("export")
		links[kind] = append(links[kind], link.RequestURI())
	}
	return links
}
