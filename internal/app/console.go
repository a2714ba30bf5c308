package app

import (
	"cmp"
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/console"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/seed"
)

// DefaultIdleTimeout is how long a console session lasts without a click.
const DefaultIdleTimeout = time.Hour

func (a *App) mountConsole(mux *http.ServeMux, demoAccounts []seed.Account) {
	site := &kit.Site{
		API: a.API, Policy: a.Policy, Context: a.Context, Now: a.Clock, Secure: strings.HasPrefix(a.PublicURL, "https://"),
		PublicURL: a.PublicURL,
		Recognize: func(ctx context.Context, secret string) (auth.Identity, error) {
			return account.Recognize(ctx, secret, cmp.Or(a.IdleTimeout, DefaultIdleTimeout))
		},
	}
	for _, demo := range demoAccounts {
		site.DemoAccounts = append(site.DemoAccounts, kit.DemoAccount{Label: demo.Label, Email: demo.Email, Password: seed.Password})
	}
	site.Mount(mux, append(console.Routes(), a.offerOpenID(site)...))
}
