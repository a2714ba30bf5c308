// Package replica lets the processes that share a database notice when their policies differ.
package replica

import (
	"context"
	"crypto/sha256"
	"fmt"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/marker"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/ids"
	markers "github.com/fieldgate/fieldgate/internal/marker"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	prefix    = "replica "
	heartbeat = 10 * time.Second
	// silence is how long after its last heartbeat a replica counts as gone.
	silence = 3 * heartbeat
)

// Replica is this process.
type Replica struct {
	name, policy string
	differs      atomic.Bool
}

// New names a replica that serves a policy.
func New(p *policy.Policy) *Replica {
	sum := sha256.Sum256(p.Source)
	return &Replica{name: prefix + ids.New("rep", time.Now()), policy: fmt.Sprintf("%s@%x", p.Name, sum[:6])}
}

// Differs reports whether, at the last heartbeat, another replica served another policy.
func (r *Replica) Differs() bool { return r.differs.Load() }

// Beat says that this replica is running, and logs when the others start or stop differing from it.
func (r *Replica) Beat(ctx context.Context) error {
	ctx = door.Open(clock.With(ctx, time.Now), door.NoViewer)
	others, err := store.WriteValue(ctx, func(ctx context.Context) ([]string, error) {
		if err := markers.Set(ctx, r.name, r.policy); err != nil {
			return nil, err
		}
		all := ent.FromContext(ctx).Marker
		if _, err := all.Delete().Where(marker.NameHasPrefix(prefix), marker.UpdatedAtLT(time.Now().Add(-silence))).Exec(ctx); err != nil {
			return nil, err
		}
		return all.Query().Where(marker.NameHasPrefix(prefix), marker.ValueNEQ(r.policy)).Select(marker.FieldValue).Strings(ctx)
	})
	if err != nil {
		return err
	}
	slices.Sort(others)
	switch differs := len(others) > 0; {
	case r.differs.Swap(differs) == differs:
	case differs:
		slog.WarnContext(ctx, "other replicas are running a different policy; answers will vary until all run the same",
			"policy", r.policy, "others", slices.Compact(others))
	default:
		slog.InfoContext(ctx, "all replicas are running the same policy", "policy", r.policy)
	}
	return nil
}

// Run beats until ctx ends, and then takes the replica off the list.
func (r *Replica) Run(ctx context.Context) {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			if err := r.Beat(ctx); err != nil && ctx.Err() == nil {
				slog.WarnContext(ctx, "cannot reach the database for a heartbeat", "error", err)
			}
		case <-ctx.Done():
			r.leave(context.WithoutCancel(ctx))
			return
		}
	}
}

func (r *Replica) leave(ctx context.Context) {
	// If this fails, the entry lapses by itself.
	_ = store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		_, err := ent.FromContext(ctx).Marker.Delete().Where(marker.Name(r.name)).Exec(ctx)
		return err
	})
}
