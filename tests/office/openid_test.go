package office

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/coreos/go-oidc/v3/oidc/oidctest"
	"golang.org/x/oauth2"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/openid"
	"github.com/fieldgate/fieldgate/seed"
)

// provider is a local OpenID Connect provider. Each code works once, and only with its PKCE verifier.
type provider struct {
	*world
	issuer string
	key    *ecdsa.PrivateKey
	codes  sync.Map
}

type issued struct{ challenge, idToken string }

func newKey(t *testing.T) *ecdsa.PrivateKey {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	apptest.Must(t, err)
	return key
}

func newProvider(t *testing.T) *provider {
	p, mux := &provider{key: newKey(t)}, http.NewServeMux()
	discovery := &oidctest.Server{PublicKeys: []oidctest.PublicKey{{PublicKey: p.key.Public(), KeyID: "one", Algorithm: oidc.ES256}}, Algorithms: []string{oidc.ES256}}
	mux.Handle("/", discovery)
	mux.HandleFunc("POST /token", func(w http.ResponseWriter, r *http.Request) {
		stored, _ := p.codes.LoadAndDelete(r.FormValue("code"))
		code, known := stored.(issued)
		if _, secret, _ := r.BasicAuth(); !known || secret != "shared" || code.challenge != oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) {
			http.Error(w, "invalid_grant", http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(vars{"access_token": "unused", "token_type": "Bearer", "id_token": code.idToken})
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	discovery.SetIssuer(server.URL)
	p.issuer = server.URL
	p.world = newWorld(t, apptest.Options{OpenID: openid.Config{Issuer: server.URL, ClientID: "fieldgate", ClientSecret: "shared", Label: "Mock"}})
	return p
}

// authorize presses the button in a new browser, and returns it with the address that the provider sends it back to.
func (p *provider) authorize(key *ecdsa.PrivateKey, claims vars) (*web.Browser, string) {
	b := web.New(p.t, p.URL)
	page, follow := b.Get("/profile"), b.Client.CheckRedirect
	b.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	address, err := url.Parse(page.Follow("Sign in with Mock").Header.Get("Location"))
	apptest.Must(p.t, err)
	b.Client.CheckRedirect = follow
	asked, code := address.Query(), rand.Text()
	all := vars{"iss": p.issuer, "aud": "fieldgate", "exp": time.Now().Add(time.Hour).Unix(), "nonce": asked.Get("nonce"), "sub": rand.Text(), "email_verified": true}
	maps.Copy(all, claims)
	encoded, err := json.Marshal(all)
	apptest.Must(p.t, err)
	p.codes.Store(code, issued{asked.Get("code_challenge"), oidctest.SignIDToken(key, "one", oidc.ES256, string(encoded))})
	return b, asked.Get("redirect_uri") + "?" + url.Values{"code": {code}, "state": {asked.Get("state")}}.Encode()
}

func (p *provider) signIn(claims vars) *web.Page {
	b, back := p.authorize(p.key, claims)
	return b.Get(back)
}

func TestOpenIDIsOffUntilConfigured(t *testing.T) {
	t.Parallel()
	page := web.New(t, apptest.Start(t, apptest.Options{}).URL).Get("/sign-in").Lacks("Sign in with")
	page.Get("/sign-in/openid").Is(http.StatusNotFound)
	for config, sound := range map[openid.Config]bool{
		{}: true, {Issuer: "https://id.example.org", ClientID: "a"}: true,
		{Issuer: "http://id.example.org", ClientID: "a"}: false, {Issuer: "https://id.example.org"}: false, {ClientID: "a"}: false,
	} {
		equal(t, config.Issuer+" "+config.ClientID, config.Check() == nil, sound)
	}
}

func TestOpenIDLinksByAVerifiedAddress(t *testing.T) {
	t.Parallel()
	p := newProvider(t)
	p.signIn(vars{"sub": "nora", "email": p.admin.Email}).At("/profile").Get("/").At("/overview")
	p.SignIn(p.admin.Email)
	p.signIn(vars{"sub": "nora", "email": p.rival.Email}).At("/profile").Get("/people").Shows("Nora").Lacks("Sam")

	p.gift(p.donor(p.home, "Ada", "ada@example.com", true), "2026-01-01", 123456, nil)
	p.signIn(vars{"email": "Ada@example.com", "given_name": "Ada"}).Get("/").At("/portal").Shows("1,234.56")
}

func TestOpenIDEndsWhatAnUnprovedAccountHad(t *testing.T) {
	t.Parallel()
	p := newProvider(t)
	credentials := vars{"email": "ada@example.com", "password": seed.Password}
	p.Anonymous().Do(`mutation($email: String!, $password: String!) { signUp(input: {email: $email, password: $password}) }`, credentials).OK(t)
	squatter := p.SignIn("ada@example.com")
	p.signIn(vars{"email": "ada@example.com"}).At("/profile")
	squatter.Do(`{ viewer { user { id } } }`).Fails(t, fault.Unauthenticated)
	p.Anonymous().Do(`mutation($email: String!, $password: String!) { signIn(email: $email, password: $password) { accessToken } }`, credentials).
		Fails(t, fault.Unauthenticated)
}

func TestOpenIDRefusesWhatItCannotTrust(t *testing.T) {
	t.Parallel()
	p := newProvider(t)
	before := p.Snapshot()
	refused := func(what string, page *web.Page) {
		equal(t, what, page.Status, http.StatusUnauthorized)
		equal(t, what+" writes nothing", p.Snapshot() == before, true)
		page.Get("/profile").At("/sign-in")
	}
	for claim, value := range (vars{"email_verified": false, "email": "", "nonce": "another", "aud": "another", "iss": "another", "exp": 1}) {
		claims := vars{"email": p.admin.Email}
		claims[claim] = value
		refused("a wrong "+claim, p.signIn(claims))
	}
	claims := vars{"email": p.admin.Email}
	b, back := p.authorize(newKey(t), claims)
	refused("another key", b.Get(back))
	_, back = p.authorize(p.key, claims)
	refused("another browser", web.New(t, p.URL).Get(back))
	b, _ = p.authorize(p.key, claims)
	refused("another sign-in's state", b.Get(back))
}
