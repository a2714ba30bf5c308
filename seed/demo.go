// Package seed fills a database with made-up people and records.
//
// A preset's demo is a script in a file of its own, which registers itself under the policy's name.
// Scripts call the domain functions as the people in them, so the rows and the audit log obey the policy.
package seed

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/marker"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Password is that of every demo account.
const Password = "testing123"

const demoMarker = "demo"

var (
	errInUse  = errors.New("this database is in use and is not a demo; made-up data needs an empty one")
	errFilled = errors.New("this database already holds made-up data; use an empty one")
)

// IsDemo reports whether the database was filled by Demo or Scale.
func IsDemo(ctx context.Context) (bool, error) {
	value, err := marker.Get(ctx, demoMarker)
	return value != "", err
}

// Demo fills an empty database, leaves a demo database as it is, and refuses any other.
func Demo(ctx context.Context) error {
	p := guard.Policy(ctx)
	if script, found := scriptFor(p); found {
		err := fill(ctx, script.play)
		if err == nil || errors.Is(err, errInUse) || isPreset(p) {
			return err
		}
		slog.WarnContext(ctx, "the preset's demo data does not fit this policy, so the demo has only an account for each role", "error", err)
	}
	return fill(ctx, playPlain)
}

func isPreset(p *policy.Policy) bool {
	preset, err := presets.Load(p.Name, p.Catalog)
	return err == nil && bytes.Equal(preset.Source, p.Source)
}

func fill(ctx context.Context, play func(*stage)) error {
	err := fillEmpty(ctx, func(ctx context.Context) error { return perform(ctx, play) })
	if errors.Is(err, errFilled) {
		return nil
	}
	return err
}

// fillEmpty does its work in one transaction, so that a failure leaves the database empty.
func fillEmpty(ctx context.Context, work func(context.Context) error) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		if filled, err := IsDemo(ctx); filled || err != nil {
			return cmp.Or(err, errFilled)
		}
		inUse, err := ent.FromContext(ctx).AuditEvent.Query().Exist(ctx)
		if err != nil {
			return err
		}
		if inUse {
			return errInUse
		}
		if err := work(ctx); err != nil {
			return fmt.Errorf("fill the demo: %w", err)
		}
		return marker.Set(ctx, demoMarker, guard.Policy(ctx).Name)
	})
}
