package cli

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"strings"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/seed"
)

var errDemoExposed = errors.New("a demo's passwords are public, so it listens on loopback only; use --listen 127.0.0.1:PORT")

// prepareDemo fills the database under --demo, and returns the accounts to offer.
func (c *serveCommand) prepareDemo(ctx context.Context, a *app.App, address *net.TCPAddr) ([]seed.Account, error) {
	if c.Demo {
		return seed.Accounts(a.Policy), seed.Demo(ctx)
	}
	isDemo, err := seed.IsDemo(ctx)
	if isDemo && !address.IP.IsLoopback() {
		return nil, errDemoExposed
	}
	if isDemo {
		slog.WarnContext(ctx, "this database holds demo accounts, whose password is public")
	}
	return nil, err
}

func (c *serveCommand) announce(streams Streams, a *app.App, accounts []seed.Account) {
	base := strings.TrimRight(a.PublicURL, "/")
	streams.printf("Fieldgate is serving the policy %s.\n\n  Console   %s/\n  API       %s/graphql\n  Explorer  %s/explorer\n", a.Policy.Name, base, base, base)
	if !strings.Contains(c.Mail, "://") {
		streams.printf("  Mail      %s\n", c.Mail)
	}
	streams.listAccounts(accounts)
}

func (s Streams) listAccounts(accounts []seed.Account) {
	if len(accounts) > 0 {
		s.printf("\nDemo accounts, all with the password %s:\n\n", seed.Password)
	}
	for _, account := range accounts {
		s.printf("  %-30s %s\n", account.Email, account.Label)
	}
	s.printf("\n")
}
