package cli

import (
	"context"
	"fmt"
	"log/slog"
	"math"
	"net"
	"sync"
	"time"

	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/mail/delivery"
	"github.com/fieldgate/fieldgate/internal/replica"
	"github.com/fieldgate/fieldgate/internal/sweep"
)

// startWorkers starts what runs beside the requests. It outlasts ctx, until stop, so that the last requests are served in full.
func (c *serveCommand) startWorkers(ctx context.Context, a *app.App, sender delivery.Sender) (stop func(), err error) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var workers sync.WaitGroup
	stop = func() {
		cancel()
		workers.Wait()
	}
	self := replica.New(a.Policy)
	if a.DB.IsPostgres() {
		if err := self.Beat(a.Context(ctx)); err != nil {
			stop()
			return nil, err
		}
		workers.Go(func() { self.Run(a.Context(ctx)) })
	}
	if c.MetricsListen != "" {
		listener, err := net.Listen("tcp", c.MetricsListen)
		if err != nil {
			stop()
			return nil, fmt.Errorf("--metrics-listen: %w", err)
		}
		addGauges(ctx, a, self)
		workers.Go(func() {
			if err := serve(ctx, listener, a.Metrics.Handler()); err != nil {
				slog.ErrorContext(ctx, "cannot serve metrics", "error", err)
			}
		})
	}
	workers.Go(func() { a.Outbox.Run(a.Context(ctx), sender) })
	workers.Go(func() { sweep.Run(a.Context(ctx)) })
	if len(a.Policy.Settings.AuditReads) > 0 {
		workers.Go(func() { a.Reads.Run(a.Context(ctx)) })
	}
	return stop, nil
}

func addGauges(ctx context.Context, a *app.App, self *replica.Replica) {
	a.Metrics.Gauge("fieldgate_outbox_messages", "Messages that are not sent yet.", func() float64 {
		ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		waiting, err := mail.Waiting(a.Context(ctx))
		if err != nil {
			return math.NaN()
		}
		return float64(waiting)
	})
	a.Metrics.Gauge("fieldgate_policy_differs", "1 while another replica runs a different policy.", func() float64 {
		if self.Differs() {
			return 1
		}
		return 0
	})
}
