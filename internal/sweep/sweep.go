// Package sweep clears away what has expired: sessions, mailed tokens, idempotency keys and the like.
// None of it works once it has expired, so this only frees the space.
package sweep

import (
	"context"
	"database/sql"
	"fmt"
	"log/slog"
	"time"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/invitation"
	"github.com/fieldgate/fieldgate/ent/refreshtoken"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	// batch keeps each transaction short, so that none holds up requests.
	batch = 500
	// keptFor is how long a spent refresh token still betrays its reuse, and an expired invitation stays listed.
	keptFor = 30 * 24 * time.Hour
)

// Run sweeps now and then every hour, until ctx ends.
func Run(ctx context.Context) {
	for {
		if err := Once(ctx); err != nil && ctx.Err() == nil {
			slog.ErrorContext(ctx, "cannot clear away what has expired", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Hour):
		}
	}
}

// Once deletes the expired rows of every entity of the server's own that has an expiresAt.
func Once(ctx context.Context) error {
	ctx = door.Open(ctx, door.NoViewer)
	now := clock.Now(ctx)
	for _, subject := range guard.Policy(ctx).Catalog.Subjects {
		if expiry := subject.Column("expiresAt"); expiry != nil && !subject.Governed() {
			if err := deleteBefore(ctx, subject.Table, expiry.SQL, now); err != nil {
				return err
			}
		}
	}
	if err := deleteBefore(ctx, refreshtoken.Table, refreshtoken.FieldSpentAt, now.Add(-keptFor)); err != nil {
		return err
	}
	// Through ent, since these are audited.
	return store.Write(ctx, func(ctx context.Context) error {
		_, err := ent.FromContext(ctx).Invitation.Delete().Where(invitation.ExpiresAtLT(now.Add(-keptFor))).Exec(ctx)
		return err
	})
}

func deleteBefore(ctx context.Context, table, column string, moment time.Time) error {
	statement := fmt.Sprintf("DELETE FROM %[1]s WHERE %[2]s <= $1 AND id IN (SELECT id FROM %[1]s WHERE %[2]s <= $1 LIMIT %[3]d)", table, column, batch)
	for {
		deleted, err := store.WriteValue(ctx, func(ctx context.Context) (int64, error) {
			var result sql.Result
			if err := store.From(ctx).Exec(ctx, statement, []any{moment}, &result); err != nil {
				return 0, err
			}
			return result.RowsAffected()
		})
		if err != nil || deleted < batch {
			return err
		}
	}
}
