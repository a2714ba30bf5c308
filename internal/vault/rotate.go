package vault

import (
	"context"
	"errors"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/store"
)

var (
	errNoKey   = errors.New("no master key was given; use --master-key or --master-key-file")
	errRotated = errors.New("the first master key is already the one in use; to rotate, put a new key before it")
)

// Check refuses a ring that cannot open the database's survey keys. It generates a managed ring's first key.
func Check(ctx context.Context) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if err := lock(ctx); err != nil {
			return err
		}
		_, err := inUse(ctx)
		if !errors.Is(err, errNoKey) {
			return err
		}
		if ring := ringOf(ctx); ring.source.Managed {
			return ring.generate()
		}
		return nil
	})
}

// Rotate wraps every survey's key in the ring's first master key, which a managed ring generates.
// It is one transaction, and rewrites no answer. It returns how many keys there are.
func Rotate(ctx context.Context) (int, error) {
	return store.WriteValue(door.Open(ctx, door.NoViewer), func(ctx context.Context) (int, error) {
		if err := lock(ctx); err != nil {
			return 0, err
		}
		ring := ringOf(ctx)
		if _, err := inUse(ctx); err != nil {
			return 0, err
		}
		if ring.source.Managed {
			if err := ring.generate(); err != nil {
				return 0, err
			}
		}
		next := ring.all()[0]
		keys, err := ent.FromContext(ctx).SurveyKey.Query().All(ctx)
		if err != nil {
			return 0, err
		}
		for _, stored := range keys {
			if err := rewrap(ctx, stored, next); err != nil {
				return 0, err
			}
		}
		return len(keys), nil
	})
}

func rewrap(ctx context.Context, stored *ent.SurveyKey, next master) error {
	if stored.MasterFingerprint == next.fingerprint {
		return errRotated
	}
	unwrapped, err := unwrap(ctx, stored)
	if err != nil {
		return err
	}
	wrapped, err := next.key.seal(unwrapped, stored.SurveyID)
	if err != nil {
		return err
	}
	// Its survey may have been deleted meanwhile.
	return ent.MaskNotFound(stored.Update().SetMasterFingerprint(next.fingerprint).SetWrapped(wrapped).Exec(ctx))
}
