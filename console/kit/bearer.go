package kit

import (
	"net/http"
	"net/url"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/transport"
)

// bearerView answers a request for a route's file that comes with an access token or with nothing. Such a client
// is a program, which must get a status, and never a redirect to a page that it would take for the file.
func (p *Page) bearerView() View {
	p.token = transport.Bearer(p.Request)
	view := p.route.Screen(p)
	if p.failure == nil {
		return view
	}
	switch failure := fault.From(p.failure); failure.Code {
	case fault.Unauthenticated:
		p.writer.Header().Set("WWW-Authenticate", "Bearer")
		return View{Title: "Sign in to get this file", Status: http.StatusUnauthorized, Narrow: true, Blocks: []Block{
			Link{Label: "Sign in", Href: p.Entry("/sign-in") + "?next=" + url.QueryEscape(p.Request.URL.RequestURI()), Primary: true},
		}}
	case fault.Forbidden, fault.NotApproved, fault.ContextRequired:
		return p.message(http.StatusForbidden, "You do not have access to this", failure.Message)
	}
	return p.failed(p.failure)
}
