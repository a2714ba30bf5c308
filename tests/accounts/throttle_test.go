package accounts_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

const (
	guessesAtAddress, guessesByClient = 10, 100
	guessWindow                       = 15 * time.Minute
)

// useUpGuesses returns the first refusal.
func (w *world) useUpGuesses(email string) apptest.Result {
	w.t.Helper()
	for range guessesAtAddress {
		w.signIn(email, "a wrong guess").Fails(w.t, fault.Unauthenticated)
	}
	return w.signIn(email, "a wrong guess").Fails(w.t, fault.LimitExceeded)
}

func TestGuessesAtOneAccountAreLimitedUntilTheWindowEnds(t *testing.T) {
	w := start(t)
	other := w.member("VOLUNTEER")
	equal(t, "Retry-After", w.useUpGuesses(w.admin.Email).Header.Get("Retry-After"), "900")
	before := w.Snapshot()
	w.signIn(w.admin.Email, seed.Password).Fails(t, fault.LimitExceeded)
	w.signIn(strings.ToUpper(w.admin.Email), seed.Password).Fails(t, fault.LimitExceeded)
	equal(t, "the stored rows", w.Snapshot(), before)
	w.open(other)

	w.Advance(guessWindow - time.Second)
	w.signIn(w.admin.Email, seed.Password).Fails(t, fault.LimitExceeded)
	w.Advance(time.Second)
	w.open(w.admin)
}

func TestAnUnknownAddressIsThrottledLikeAKnownOne(t *testing.T) {
	w := start(t)
	known, unknown := w.useUpGuesses(w.admin.Email), w.useUpGuesses("nobody@example.org")
	equal(t, "the answer", unknown.Body, known.Body)
	equal(t, "the status", unknown.Status, known.Status)
	equal(t, "Retry-After", unknown.Header.Get("Retry-After"), known.Header.Get("Retry-After"))
}

func TestAliasedGuessesEachCountAgainstTheClient(t *testing.T) {
	w := start(t)
	w.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}
	proxied := httptest.NewServer(w.Handler(nil))
	defer proxied.Close()
	from := func(url, address string) *apptest.Client {
		c := w.Anonymous().At(url)
		c.Header = http.Header{"X-Forwarded-For": {address}}
		return c
	}
	field := func(alias, email, password string) string {
		return fmt.Sprintf("%s: signIn(email: %q, password: %q) { accessToken } ", alias, email, password)
	}
	var guesses strings.Builder
	for i := range guessesByClient {
		guesses.WriteString(field(fmt.Sprint("g", i), fmt.Sprintf("guess%d@example.org", i), "a wrong guess"))
	}
	answer := w.Anonymous().Do("mutation { " + guesses.String() + "}")
	equal(t, "guesses answered", gjson.Get(answer.Body, "errors.#").Int(), guessesByClient)

	right := "mutation { " + field("s", w.admin.Email, seed.Password) + "}"
	w.Anonymous().Do(right).Fails(t, fault.LimitExceeded)
	// The header names another client only where a trusted proxy sent it.
	from(w.URL, "192.0.2.1").Do(right).Fails(t, fault.LimitExceeded)
	from(proxied.URL, "192.0.2.1").Do(right).OK(t)
	w.Advance(guessWindow)
	w.open(w.admin)
}

func TestAResetLiftsTheThrottle(t *testing.T) {
	w := start(t)
	w.useUpGuesses(w.admin.Email)
	w.requestReset(w.admin.Email)
	w.reset(w.MailedToken(w.admin.Email), newPassword).OK(t)
	w.signIn(w.admin.Email, newPassword).OK(t)
}

func TestGuessesAtTheCurrentPasswordCount(t *testing.T) {
	w := start(t)
	change := func(current string) apptest.Result {
		return w.admin.Do("mutation($c: String!, $n: String!) { changePassword(current: $c, new: $n) }", vars{"c": current, "n": newPassword})
	}
	for range guessesAtAddress {
		change("a wrong guess").Fails(t, fault.Invalid)
	}
	change(seed.Password).Fails(t, fault.LimitExceeded)
	w.signIn(w.admin.Email, seed.Password).Fails(t, fault.LimitExceeded)
	w.Advance(guessWindow)
	w.open(w.admin)
}
