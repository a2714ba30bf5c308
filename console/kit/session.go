package kit

import (
	"cmp"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"unicode"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

const (
	sessionCookie = "fieldgate_session"
	csrfCookie    = "fieldgate_csrf"
	flashCookie   = "fieldgate_flash"
	revokedCookie = "fieldgate_revoked"
)

// The hidden fields of every form.
const (
	csrfField    = "_csrf"
	contextField = "_context"
	formField    = "_form"
	onceField    = "_once"
	// confirmedField comes from the confirmation page.
	confirmedField = "_confirmed"
)

// maxForm is the size of the largest post, in bytes.
const maxForm = 1 << 20

// cookieName adds the prefix that keeps a sibling domain from setting the cookie.
func (p *Page) cookieName(name string) string {
	if p.site.Secure {
		return "__Host-" + name
	}
	return name
}

func (p *Page) cookie(name string) string {
	cookie, err := p.Request.Cookie(p.cookieName(name))
	if err != nil {
		return ""
	}
	value, _ := url.QueryUnescape(cookie.Value)
	return value
}

// setCookie removes the cookie when given "". The server ends idle sessions, so the browser may keep it.
func (p *Page) setCookie(name, value string) {
	cookie := &http.Cookie{
		Name: p.cookieName(name), Value: url.QueryEscape(value), Path: "/", MaxAge: 30 * 24 * 60 * 60,
		HttpOnly: true, Secure: p.site.Secure, SameSite: http.SameSiteLaxMode,
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(p.writer, cookie)
}

func (p *Page) recognize() {
	if p.csrf = p.cookie(csrfCookie); p.csrf == "" {
		p.renewCSRF()
	}
	secret := p.cookie(sessionCookie)
	if secret == "" {
		return
	}
	identity, err := p.site.Recognize(p.site.Context(p.Request.Context()), secret)
	var answer Record
	if err == nil {
		p.identity = &identity
		answer, err = p.run(p.identity, "", viewerQuery, nil)
	}
	switch {
	case err == nil:
		p.Viewer, p.roles, p.unread = answer.At("viewer"), answer.List("roles"), answer.Int("notifications.totalCount")
	case fault.Is(err, fault.Unauthenticated):
		// The cookie stays: a request that raced a role switch must not remove its successor.
		p.identity = nil
	case fault.Is(err, fault.NotApproved):
		_, _ = p.Mutate("signOut", nil, "")
		p.identity, p.revoked = nil, cmp.Or(identity.MembershipID, identity.UserID)
		p.setCookie(revokedCookie, p.revoked)
		p.Flash(fault.From(err).Message)
	default:
		p.Fail(err)
	}
}

func (p *Page) renewCSRF() {
	p.csrf = rand.Text()
	p.setCookie(csrfCookie, p.csrf)
}

// Enter keeps the session that signIn or switchContext answered with, which must include its refreshToken.
func (p *Page) Enter(session Record) error { return p.enter(session.Text("refreshToken")) }

func (p *Page) enter(secret string) error {
	// This puts the session under the idle time-out from the start.
	if _, err := p.site.Recognize(p.site.Context(p.Request.Context()), secret); err != nil {
		return err
	}
	if !p.SignedIn() {
		p.renewCSRF()
	}
	if p.Revoked() != "" {
		p.setCookie(revokedCookie, "")
	}
	p.setCookie(sessionCookie, secret)
	return nil
}

// Leave forgets the session, and all that the browser has stored for the site.
func (p *Page) Leave() {
	p.setCookie(sessionCookie, "")
	p.writer.Header().Set("Clear-Site-Data", `"storage"`)
}

// Flash leaves a message for the next page.
func (p *Page) Flash(message string) { p.setCookie(flashCookie, text.Clip(message, 300)) }

func (p *Page) takeFlash() string {
	message := p.cookie(flashCookie)
	if message != "" {
		p.setCookie(flashCookie, "")
	}
	return message
}

func (p *Page) checkPost() (refusal View, refused bool) {
	err := p.parsePost()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return p.message(http.StatusRequestEntityTooLarge, "That was too much to send", "The form is larger than the server accepts. A file can be up to 10 MB. Nothing was saved."), true
	}
	if err != nil || subtle.ConstantTimeCompare([]byte(p.posted(csrfField)), []byte(p.csrf)) != 1 {
		return p.message(http.StatusForbidden, "This form has expired", "Nothing was saved. Open the page again, and send it from there."), true
	}
	if p.route.Audience <= InContext && p.posted(contextField) != p.stamp() {
		return p.message(http.StatusConflict, "You have changed role",
			"This form was opened under another role or organization, so nothing was saved. Open it again from where you are now."), true
	}
	return View{}, false
}

// Next returns the page that was asked for before signing in, or fallback. It is always on this site.
func (p *Page) Next(fallback string) string { return onSite(p.Param("next"), fallback) }

func onSite(next, fallback string) string {
	// Browsers drop tabs and line ends from an address and read a backslash as a slash, so each can hide a second slash.
	if !strings.HasPrefix(next, "/") || strings.Contains(strings.SplitN(next, "?", 2)[0], "//") ||
		strings.ContainsFunc(next, func(r rune) bool { return r == '\\' || unicode.IsControl(r) }) {
		return fallback
	}
	return next
}
