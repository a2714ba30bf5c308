package app

import (
	"context"
	"net/url"
	"strings"

	screens "github.com/fieldgate/fieldgate/console/account"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/openid"
)

// offerOpenID gives the site its provider, if one is configured, and returns the routes that this takes.
func (a *App) offerOpenID(site *kit.Site) []kit.Route {
	if a.OpenID.Issuer == "" {
		return nil
	}
	provider := &openid.Provider{Config: a.OpenID, ReturnURL: strings.TrimRight(a.PublicURL, "/") + screens.OpenIDReturnPath}
	site.OpenID = &kit.OpenID{
		Label: provider.Label, Begin: provider.Begin,
		Finish: func(ctx context.Context, secrets string, answer url.Values) (string, error) {
			identity, err := provider.Identify(ctx, secrets, answer)
			if err != nil {
				return "", err
			}
			session, err := openid.SignIn(ctx, account.Sessions{Keys: a.Keys}, identity)
			if err != nil {
				return "", err
			}
			return session.RefreshToken, nil
		},
	}
	return screens.OpenIDRoutes
}
