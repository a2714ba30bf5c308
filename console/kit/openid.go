package kit

import (
	"context"
	"net/url"
	"strings"
)

// OpenID is a provider that people can sign in with.
type OpenID struct {
	Label string
	// Begin returns where to send the browser, and the secrets that it must bring back.
	Begin func(ctx context.Context) (address, secrets string, err error)
	// Finish starts a session from the provider's answer, and returns its refresh token.
	Finish func(ctx context.Context, secrets string, answer url.Values) (string, error)
}

const openIDCookie = "fieldgate_openid"

// OpenIDLabel names the provider. It is empty where there is none.
func (p *Page) OpenIDLabel() string {
	if p.site.OpenID == nil {
		return ""
	}
	return p.site.OpenID.Label
}

// BeginOpenID returns the provider's address. A cookie ties the answer to this browser.
func (p *Page) BeginOpenID() (string, error) {
	address, secrets, err := p.site.OpenID.Begin(p.Request.Context())
	if err == nil {
		p.setCookie(openIDCookie, secrets+" "+p.Next("/"))
	}
	return address, err
}

// FinishOpenID signs in whom the provider has sent back, and returns the page that they had asked for.
func (p *Page) FinishOpenID() (next string, err error) {
	secrets, next, _ := strings.Cut(p.cookie(openIDCookie), " ")
	p.setCookie(openIDCookie, "")
	secret, err := p.site.OpenID.Finish(p.site.Context(p.Request.Context()), secrets, p.Request.URL.Query())
	if err != nil {
		return "", err
	}
	return onSite(next, "/"), p.enter(secret)
}
