package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/mail/delivery"
	"github.com/fieldgate/fieldgate/internal/transport"
)

const shutdownGrace = 20 * time.Second

type serveCommand struct {
	installation   `embed:""`
	masterKeyFlags `embed:""`
	openIDFlags    `embed:""`

	Demo          bool          `help:"Fill an empty database with demo data: a temporary one, unless --database is given."`
	Clock         time.Time     `placeholder:"TIME" help:"With --demo, start the server's clock at this instant, such as 2026-03-21T23:58:00Z."`
	Listen        string        `default:"127.0.0.1:8080" placeholder:"ADDR" help:"The address to listen on. The default is 127.0.0.1:8080."`
	PublicURL     string        `placeholder:"URL" help:"Where people reach the server, for links in mail. The default is the listening address."`
	Mail          string        `placeholder:"smtp://...|DIR" help:"An SMTP server, or a folder for .eml files. The default is the folder mail."`
	MailFrom      string        `default:"Fieldgate <fieldgate@localhost>" placeholder:"ADDRESS" help:"The sender of mail."`
	IdleTimeout   time.Duration `default:"1h" placeholder:"DURATION" help:"Sign out of the console after this long without a click. The default is 1h."`
	MetricsListen string        `placeholder:"ADDR" help:"Serve Prometheus metrics at /metrics on this address."`
	TrustedProxy  []string      `placeholder:"CIDR" help:"Addresses or networks of proxies whose X-Forwarded-For is believed."`
	CORSOrigin    []string      `name:"cors-origin" placeholder:"ORIGIN" help:"Origins whose pages may call the API, such as https://app.example.org, or * for all."`
	SigningKey    []string      `placeholder:"KEY" help:"Keys of 32 characters or more for access tokens; the first signs. By default one is generated and kept in the database."`
}

func (c *serveCommand) Validate() error {
	if !c.Clock.IsZero() && (!c.Demo || c.Clock.Year() < 1980) {
		return errors.New("--clock needs --demo, and a time after 1980")
	}
	if c.IdleTimeout < time.Minute {
		return errors.New("--idle-timeout must be at least 1m")
	}
	return cmp.Or(checkPublicURL(c.PublicURL), c.openID().Check())
}

func checkPublicURL(given string) error {
	if public, err := url.Parse(given); given != "" && (err != nil || public.Host == "" || public.Scheme != "http" && public.Scheme != "https") {
		return errors.New("--public-url must look like https://volunteers.example.org")
	}
	return nil
}

func (c *serveCommand) Run(ctx context.Context, streams Streams) (err error) {
	if c.Demo && c.Database == "" {
		scratch, err := os.MkdirTemp("", "fieldgate-demo-")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		c.Database, c.Mail = filepath.Join(scratch, "demo.db"), cmp.Or(c.Mail, filepath.Join(scratch, "mail"))
	}
	relaxCollector()
	config, err := c.config()
	if err != nil {
		return err
	}
	c.Mail = cmp.Or(c.Mail, "mail")
	sender, err := delivery.Open(c.Mail, c.MailFrom)
	if err != nil {
		return err
	}
	listener, err := c.listen()
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	config.PublicURL, config.SigningKeys = cmp.Or(c.PublicURL, "http://"+listener.Addr().String()), c.SigningKey
	config.IdleTimeout, config.MasterKey = c.IdleTimeout, c.source(config.Database)
	if config.TrustedProxies, err = transport.ParseProxies(c.TrustedProxy); err != nil {
		return fmt.Errorf("--trusted-proxy: %w", err)
	}
	if config.CORSOrigins, err = transport.ParseOrigins(c.CORSOrigin); err != nil {
		return fmt.Errorf("--cors-origin: %w", err)
	}
	config.OpenID = c.openID()
	if !c.Clock.IsZero() {
		config.Clock = clock.StartingAt(c.Clock)
	}
	a, err := app.Open(ctx, config)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, a.Close()) }()
	accounts, err := c.prepareDemo(a.Context(ctx), a, listener.Addr().(*net.TCPAddr))
	if err != nil {
		return err
	}
	stop, err := c.startWorkers(ctx, a, sender)
	if err != nil {
		return err
	}
	defer stop()
	c.announce(streams, a, accounts)
	return serve(ctx, listener, a.Handler(accounts))
}

func (c *serveCommand) listen() (net.Listener, error) {
	address, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err != nil {
		return nil, fmt.Errorf("--listen must look like 127.0.0.1:8080: %w", err)
	}
	if c.Demo && !address.IP.IsLoopback() {
		return nil, errDemoExposed
	}
	return net.Listen("tcp", address.String())
}

// serve answers requests until ctx ends, and then lets those under way finish.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: 64 << 10, ErrorLog: slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 2 * time.Minute, WriteTimeout: 10 * time.Minute, IdleTimeout: 2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	slog.InfoContext(ctx, "listening", "address", listener.Addr().String())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	slog.InfoContext(ctx, "shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if err := server.Shutdown(grace); err != nil {
		return errors.Join(fmt.Errorf("requests were still running after %s", shutdownGrace), server.Close())
	}
	return nil
}
