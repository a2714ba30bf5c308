package kit

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Site is what every page needs.
type Site struct {
	API    *graph.API
	Policy *policy.Policy
	// Context attaches the application afresh, for each operation.
	Context func(context.Context) context.Context
	// Recognize returns whom a cookie's secret stands for, and keeps their session alive for the idle time-out.
	Recognize func(ctx context.Context, secret string) (auth.Identity, error)
	Now       func() time.Time
	// PublicURL is where people reach the site. A request's Host header is not to be trusted for that.
	PublicURL string
	// Secure is whether people reach the site over TLS.
	Secure       bool
	DemoAccounts []DemoAccount
	// OpenID is nil unless a provider is configured.
	OpenID *OpenID

	fronts map[string]*Front
}

// DemoAccount signs in with one click.
type DemoAccount struct{ Label, Email, Password string }

// Audience is who may open a route that belongs to no section.
type Audience int

// The audiences, the strictest first, so that a route that names none is closed to most.
const (
	// InSection needs one of the route's sections in the viewer's navigation.
	InSection Audience = iota
	// InContext needs a chosen, approved membership.
	InContext
	SignedIn
	Anyone
)

// Route is a path and its screen.
type Route struct {
	// Path is a pattern of net/http, with {id} where it names a row.
	Path     string
	Screen   func(*Page) View
	Sections []string
	Audience Audience
	// Module, if set, must be in the policy for the route to exist.
	Module string
	// Subject is the type of the row that {id} names, for the test that walks every route.
	Subject string
	// PostsByToken leaves a post to the screen, with no check of cookies or origin.
	// It is for a public page where a token in the address is all the authority that a post has.
	PostsByToken bool
	// Front, if set, gives the route a public-facing look.
	Front *Front
	// Bearer lets a client of the API fetch the route's file with its access token.
	Bearer bool
}

// Mount adds the routes, and the files that pages load.
func (s *Site) Mount(mux *http.ServeMux, routes []Route) {
	sameOrigin := http.NewCrossOriginProtection()
	s.fronts = map[string]*Front{}
	for _, route := range routes {
		if !s.Policy.HasModule(route.Module) {
			continue
		}
		handler := s.handler(route)
		if !route.PostsByToken {
			handler = sameOrigin.Handler(handler)
		}
		s.fronts[route.Path] = route.Front
		mux.Handle("GET "+route.Path, handler)
		mux.Handle("POST "+route.Path, handler)
	}
	mux.Handle("GET /static/{file}", http.HandlerFunc(serveStatic))
	mux.Handle("/", s.handler(Route{Audience: Anyone, Screen: (*Page).notFound}))
}

const contentSecurityPolicy = "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; connect-src 'self'; " +
	"manifest-src 'self'; worker-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

func (s *Site) handler(route Route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("Cache-Control", "no-store")
		// Some addresses carry a mailed secret.
		header.Set("Referrer-Policy", "same-origin")
		p := &Page{Request: r, site: s, route: route, writer: w}
		p.respond(p.view())
	})
}

func (p *Page) view() View {
	if p.route.Bearer && p.Request.Header.Get("Authorization") != "" {
		return p.bearerView()
	}
	p.recognize()
	if p.failure != nil {
		return p.failed(p.failure)
	}
	if p.route.Bearer && !p.SignedIn() {
		return p.bearerView()
	}
	posting := p.Request.Method == http.MethodPost && p.route.Path != "" && !p.route.PostsByToken
	if posting && (p.SignedIn() || p.route.Audience == Anyone) {
		if refusal, refused := p.checkPost(); refused {
			return refusal
		}
	}
	if turnedAway, closed := p.guard(); closed {
		return turnedAway
	}
	view := p.route.Screen(p)
	view.Blocks = p.load(view.Blocks)
	if p.failure != nil {
		return p.failed(p.failure)
	}
	if posting && view.Redirect == "" && view.File == nil {
		return p.submit(view)
	}
	return p.orExport(view)
}

func (p *Page) guard() (turnedAway View, closed bool) {
	switch audience := p.route.Audience; {
	case audience == Anyone:
	case !p.SignedIn():
		if p.Request.Method == http.MethodPost {
			p.Flash("You had been signed out, so nothing was saved. Sign in, and send it again.")
		}
		return p.returningTo(p.Entry("/sign-in")), true
	case audience == SignedIn:
	case !p.Viewer.Has("context"):
		return p.returningTo("/choose"), true
	case audience == InSection && !slices.ContainsFunc(p.route.Sections, p.HasSection):
		return p.failed(fault.New(fault.Forbidden, "Your role, %s, does not include this page.", p.RoleLabel(p.Viewer.Text("context.role")))), true
	}
	return View{}, false
}

func (p *Page) returningTo(path string) View {
	if p.Request.URL.Path != "/" {
		path += "?next=" + url.QueryEscape(p.Request.URL.RequestURI())
	}
	return View{Redirect: path}
}
