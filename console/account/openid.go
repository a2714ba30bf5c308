package account

import (
	"net/http"
	"net/url"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const openIDPath = "/sign-in/openid"

// OpenIDReturnPath is what an operator registers with the provider, after the public URL.
const OpenIDReturnPath = openIDPath + "/return"

// OpenIDRoutes exist only where a provider is configured.
var OpenIDRoutes = []kit.Route{
	{Path: openIDPath, Screen: beginOpenID, Audience: kit.Anyone},
	{Path: OpenIDReturnPath, Screen: finishOpenID, Audience: kit.Anyone},
}

// openIDButton is a link, since the content security policy keeps a form from leading to another site.
func openIDButton(p *kit.Page) kit.Block {
	address := openIDPath
	if next := p.Next(""); next != "" {
		address += "?next=" + url.QueryEscape(next)
	}
	return kit.If(p.OpenIDLabel() != "", kit.Links{{Label: "Sign in with " + p.OpenIDLabel(), Href: address}})
}

func beginOpenID(p *kit.Page) kit.View {
	address, err := p.BeginOpenID()
	return onward(p, address, err)
}

func finishOpenID(p *kit.Page) kit.View {
	next, err := p.FinishOpenID()
	return onward(p, next, err)
}

func onward(p *kit.Page, address string, err error) kit.View {
	switch {
	case fault.Is(err, fault.NotApproved):
		p.Flash(fault.From(err).Message)
		return kit.View{Redirect: "/waiting"}
	case fault.Is(err, fault.Unauthenticated):
		return kit.View{Title: "You are not signed in", Status: http.StatusUnauthorized, Narrow: true, Blocks: []kit.Block{
			kit.Prose(fault.From(err).Message), kit.Links{{Label: "Back to sign-in", Href: "/sign-in", Primary: true}},
		}}
	}
	p.Fail(err)
	return kit.View{Redirect: address}
}
