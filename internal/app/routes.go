package app

import (
	"context"
	"io"
	"net/http"
	"time"

	"github.com/fieldgate/fieldgate/internal/explorer"
	"github.com/fieldgate/fieldgate/internal/transport"
	"github.com/fieldgate/fieldgate/seed"
)

// Handler returns all routes. demoAccounts is empty except in a demo, where they sign in with one click.
func (a *App) Handler(demoAccounts []seed.Account) http.Handler {
	var quick []explorer.Account
	for _, account := range demoAccounts {
		quick = append(quick, explorer.Account{Label: account.Label, Email: account.Email, Password: seed.Password})
	}
	explore := explorer.Handler(quick)
	mux := http.NewServeMux()
	mux.Handle("/graphql", transport.CORS(a.CORSOrigins, transport.GraphQL(a.API, a.Metrics)))
	mux.Handle("/explorer", explore)
	mux.Handle("/explorer/", explore)
	a.mountConsole(mux, demoAccounts)
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") })
	mux.HandleFunc("GET /readyz", a.ready)
	return transport.Front{Context: a.Context, Metrics: a.Metrics, TrustedProxies: a.TrustedProxies}.Handler(mux)
}

func (a *App) ready(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), 2*time.Second)
	defer cancel()
	if err := a.DB.Ping(ctx); err != nil {
		http.Error(w, "the database does not answer", http.StatusServiceUnavailable)
		return
	}
	_, _ = io.WriteString(w, "ok\n")
}
