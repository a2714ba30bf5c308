// Package openid signs people in through an OpenID Connect provider, by the authorization code flow.
package openid

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// Config names a provider, and Fieldgate's client there. The zero value is no provider.
type Config struct {
	Issuer, ClientID, ClientSecret string
	// Label completes "Sign in with".
	Label string
}

// Check refuses half a configuration, and a provider whose keys would be fetched in the clear.
func (c Config) Check() error {
	if c.Issuer == "" && c.ClientID == "" && c.ClientSecret == "" {
		return nil
	}
	if c.Issuer == "" || c.ClientID == "" {
		return errors.New("OpenID Connect needs both --oidc-issuer and --oidc-client-id")
	}
	if issuer, err := url.Parse(c.Issuer); err == nil && issuer.Host != "" {
		address, _ := netip.ParseAddr(issuer.Hostname())
		if issuer.Scheme == "https" || issuer.Scheme == "http" && (address.IsLoopback() || issuer.Hostname() == "localhost") {
			return nil
		}
	}
	return errors.New("--oidc-issuer must look like https://accounts.example.org; http is for loopback only")
}

// Provider is a configured provider. It is asked for its endpoints at the first sign-in, so the server starts while it is down.
type Provider struct {
	Config
	// ReturnURL is where the provider sends the browser back to.
	ReturnURL string

	discovered atomic.Pointer[oidc.Provider]
}

var client = &http.Client{Timeout: 10 * time.Second}

func (p *Provider) discover(ctx context.Context) (*oidc.Provider, *oauth2.Config, error) {
	found := p.discovered.Load()
	if found == nil {
		var err error
		if found, err = oidc.NewProvider(oidc.ClientContext(ctx, client), p.Issuer); err != nil {
			return nil, nil, p.failed(ctx, err)
		}
		p.discovered.Store(found)
	}
	return found, &oauth2.Config{
		ClientID: p.ClientID, ClientSecret: p.ClientSecret, Endpoint: found.Endpoint(), RedirectURL: p.ReturnURL,
		Scopes: []string{oidc.ScopeOpenID, "email", "profile"},
	}, nil
}

func (p *Provider) failed(ctx context.Context, cause error) error {
	slog.WarnContext(ctx, "a sign-in with OpenID Connect failed", "error", cause)
	return fault.New(fault.Unauthenticated, "Signing in with %s did not work. Try again, or use your password.", p.Label)
}

// Begin returns where to send a browser, and the secrets that it alone must bring back: state, nonce and PKCE verifier.
func (p *Provider) Begin(ctx context.Context) (address, secrets string, err error) {
	_, flow, err := p.discover(ctx)
	if err != nil {
		return "", "", err
	}
	state, nonce, verifier := rand.Text(), rand.Text(), oauth2.GenerateVerifier()
	return flow.AuthCodeURL(state, oidc.Nonce(nonce), oauth2.S256ChallengeOption(verifier)), state + "." + nonce + "." + verifier, nil
}

// Identify returns whom the provider vouches for, given the secrets from Begin and the query that the browser came back with.
func (p *Provider) Identify(ctx context.Context, secrets string, answer url.Values) (Identity, error) {
	parts := strings.Split(secrets, ".")
	if len(parts) != 3 || !same(parts[0], answer.Get("state")) {
		return Identity{}, fault.New(fault.Unauthenticated, "This sign-in has expired, or was started in another browser. Try again.")
	}
	if answer.Get("code") == "" {
		return Identity{}, fault.New(fault.Unauthenticated, "%s did not sign you in.", p.Label)
	}
	provider, flow, err := p.discover(ctx)
	if err != nil {
		return Identity{}, err
	}
	ctx = oidc.ClientContext(ctx, client)
	tokens, err := flow.Exchange(ctx, answer.Get("code"), oauth2.VerifierOption(parts[2]))
	if err != nil {
		return Identity{}, p.failed(ctx, err)
	}
	signed, _ := tokens.Extra("id_token").(string)
	token, err := provider.Verifier(&oidc.Config{ClientID: p.ClientID}).Verify(ctx, signed)
	if err != nil {
		return Identity{}, p.failed(ctx, err)
	}
	if !same(parts[1], token.Nonce) || token.Subject == "" {
		return Identity{}, p.failed(ctx, errors.New("the ID token has no subject, or another sign-in's nonce"))
	}
	identity := Identity{Issuer: token.Issuer, Subject: token.Subject}
	if err := token.Claims(&identity); err != nil {
		return Identity{}, p.failed(ctx, err)
	}
	return identity, nil
}

func same(kept, given string) bool {
	return kept != "" && subtle.ConstantTimeCompare([]byte(kept), []byte(given)) == 1
}
