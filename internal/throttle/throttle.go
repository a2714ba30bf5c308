// Package throttle limits how often something may be tried. The counts are in the database, so replicas share them.
package throttle

import (
	"context"
	"net/netip"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/throttle"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/origin"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Rule allows Most attempts in a Window that opens with the first.
type Rule struct {
	Name   string
	Most   int
	Window time.Duration
}

// Counter is a rule applied to one party.
type Counter struct {
	rule  Rule
	party string
}

// For applies the rule to a party, such as an email address.
func (r Rule) For(party string) Counter { return Counter{r, auth.HashSecret(r.Name + " " + party)} }

// ForClient applies the rule to the request's network address. One IPv6 customer has a whole /64.
func (r Rule) ForClient(ctx context.Context) Counter {
	client := origin.From(ctx).Address
	if address, err := netip.ParseAddr(client); err == nil && address.Unmap().Is6() {
		client = netip.PrefixFrom(address.WithZone(""), 64).Masked().String()
	}
	return r.For(client)
}

func (c Counter) row(ctx context.Context) (*ent.Throttle, error) {
	row, err := ent.FromContext(ctx).Throttle.Query().Where(throttle.Party(c.party)).Only(ctx)
	return row, ent.MaskNotFound(err)
}

func (c Counter) refusal(ctx context.Context, row *ent.Throttle) error {
	if row == nil || row.Attempts < c.rule.Most || !clock.Now(ctx).Before(row.ExpiresAt) {
		return nil
	}
	refusal := fault.New(fault.LimitExceeded, "There have been too many attempts. Wait a while, and try again.")
	refusal.RetryAfter = row.ExpiresAt.Sub(clock.Now(ctx))
	return refusal
}

// Check refuses if any of the counters is full.
func Check(ctx context.Context, counters ...Counter) error {
	ctx = door.Open(ctx, door.NoViewer)
	for _, c := range counters {
		row, err := c.row(ctx)
		if err == nil {
			err = c.refusal(ctx, row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Take counts one attempt on each counter or, if any is full, refuses and counts none.
func Take(ctx context.Context, counters ...Counter) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		rows := make([]*ent.Throttle, len(counters))
		for i, c := range counters {
			err := store.Lock(ctx, "throttle "+c.party)
			if err == nil {
				rows[i], err = c.row(ctx)
			}
			if err == nil {
				err = c.refusal(ctx, rows[i])
			}
			if err != nil {
				return err
			}
		}
		for i, c := range counters {
			if err := c.count(ctx, rows[i]); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c Counter) count(ctx context.Context, row *ent.Throttle) error {
	now := clock.Now(ctx)
	if row != nil && now.Before(row.ExpiresAt) {
		return ent.FromContext(ctx).Throttle.Update().Where(throttle.ID(row.ID)).AddAttempts(1).Exec(ctx)
	}
	if err := c.Reset(ctx); err != nil {
		return err
	}
	return ent.FromContext(ctx).Throttle.Create().SetParty(c.party).SetAttempts(1).SetExpiresAt(now.Add(c.rule.Window)).Exec(ctx)
}

// Reset forgets the party's attempts. It needs a transaction.
func (c Counter) Reset(ctx context.Context) error {
	_, err := ent.FromContext(ctx).Throttle.Delete().Where(throttle.Party(c.party)).Exec(door.Open(ctx, door.NoViewer))
	return err
}
