// Package web uses the console as a browser without scripts would: it keeps cookies,
// and follows links and sends forms by the labels that a person sees.
package web

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

// Browser is one person's cookies. Each Page that it returns is like a tab that stays open.
type Browser struct {
	Client *http.Client
	// Header is added to every request.
	Header http.Header

	t    testing.TB
	site *url.URL
}

// New returns a browser that has not been to the site. It never leaves the site.
func New(t testing.TB, site string) *Browser {
	t.Helper()
	base, err := url.Parse(site)
	apptest.Must(t, err)
	jar, err := cookiejar.New(nil)
	apptest.Must(t, err)
	b := &Browser{Client: &http.Client{Jar: jar}, Header: http.Header{}, t: t, site: base}
	b.Client.CheckRedirect = func(next *http.Request, before []*http.Request) error {
		if next.URL.Host != base.Host || len(before) > 10 {
			t.Errorf("%s redirects off the site or in a circle, to %s", before[0].URL, next.URL)
			return http.ErrUseLastResponse
		}
		return nil
	}
	return b
}

// SignIn opens a new browser as a demo or test account, and returns the page where it lands.
func SignIn(t testing.TB, site, email string) *Page {
	t.Helper()
	return New(t, site).Get("/sign-in").SignIn(email)
}

// SignIn sends the sign-in form of this page.
func (p *Page) SignIn(email string) *Page {
	p.t.Helper()
	return p.Submit("Sign in", Fields{"Email": email, "Password": seed.Password})
}

// Get opens an address, and follows redirects.
func (b *Browser) Get(address string) *Page {
	b.t.Helper()
	return b.request(http.MethodGet, address, "", "")
}

// Post sends a body that no form made.
func (b *Browser) Post(address, contentType, body string) *Page {
	b.t.Helper()
	return b.request(http.MethodPost, address, contentType, body)
}

func (b *Browser) request(method, address, contentType, body string) *Page {
	b.t.Helper()
	target, err := b.site.Parse(address)
	apptest.Must(b.t, err)
	if target.Host != b.site.Host {
		b.t.Fatalf("%s is not on the site", address)
	}
	request, err := http.NewRequest(method, target.String(), strings.NewReader(body))
	apptest.Must(b.t, err)
	if request.Header = b.Header.Clone(); contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	response, err := b.Client.Do(request)
	apptest.Must(b.t, err)
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	apptest.Must(b.t, err)
	p := &Page{Browser: b, Status: response.StatusCode, URL: response.Request.URL, Header: response.Header, Body: string(answer)}
	for hop := response; hop != nil; hop = hop.Request.Response {
		p.Cookies = append(p.Cookies, hop.Cookies()...)
	}
	markup := ""
	if p.IsHTML() {
		markup = p.Body
	}
	p.Document, err = goquery.NewDocumentFromReader(strings.NewReader(markup))
	apptest.Must(b.t, err)
	return p
}
