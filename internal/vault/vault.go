// Package vault encrypts sensitive answers. Each survey has a key of its own, which is stored
// wrapped by a master key that is never in the database.
package vault

import (
	"context"
	"fmt"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/surveykey"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Provide gives a survey its key, unless it has one.
func Provide(ctx context.Context, surveyID string) error {
	_, err := provide(ctx, surveyID)
	return err
}

func provide(ctx context.Context, surveyID string) (*ent.SurveyKey, error) {
	ctx = door.Open(ctx, door.Consequence)
	keys := ent.FromContext(ctx).SurveyKey
	if stored, err := keys.Query().Where(surveykey.SurveyID(surveyID)).Only(ctx); !ent.IsNotFound(err) {
		return stored, err
	}
	if !Available(ctx) {
		return nil, fault.Invalidf("questions", "This server has no master key, so no question can be sensitive. Its operator can give one with --master-key-file.")
	}
	if err := lock(ctx); err != nil {
		return nil, err
	}
	wrapper, err := inUse(ctx)
	if err != nil {
		return nil, err
	}
	wrapped, err := wrapper.key.seal(newKey(), surveyID)
	if err != nil {
		return nil, err
	}
	return keys.Create().SetSurveyID(surveyID).SetMasterFingerprint(wrapper.fingerprint).SetWrapped(wrapped).Save(ctx)
}

// lock keeps every survey key under one and the same master key.
func lock(ctx context.Context) error { return store.Lock(ctx, "master key") }

// inUse returns the master key that wraps the stored keys or, while there are none, the ring's first. It needs the door.
func inUse(ctx context.Context) (master, error) {
	ring := ringOf(ctx)
	stored, err := ent.FromContext(ctx).SurveyKey.Query().First(ctx)
	if err == nil {
		return ring.find(stored.MasterFingerprint)
	}
	if !ent.IsNotFound(err) {
		return master{}, err
	}
	if err := ring.reload(); err != nil {
		return master{}, err
	}
	if masters := ring.all(); len(masters) > 0 {
		return masters[0], nil
	}
	return master{}, errNoKey
}

func unwrap(ctx context.Context, stored *ent.SurveyKey) (key, error) {
	wrapper, err := ringOf(ctx).find(stored.MasterFingerprint)
	if err != nil {
		return nil, err
	}
	unwrapped, err := wrapper.key.open(stored.Wrapped, stored.SurveyID)
	if err != nil {
		return nil, fmt.Errorf("the key of the survey %s is damaged: %w", stored.SurveyID, err)
	}
	return unwrapped, nil
}

// Seal encrypts under a survey's key. It needs a transaction.
func Seal(ctx context.Context, surveyID string, plain []byte) ([]byte, error) {
	stored, err := provide(ctx, surveyID)
	if err != nil {
		return nil, err
	}
	k, err := unwrap(ctx, stored)
	if err != nil {
		return nil, err
	}
	return k.seal(plain, surveyID)
}

// Open decrypts what a row with a surveyId holds. One statement finds the keys of all its siblings.
// The caller answers for who sees the result.
func Open(ctx context.Context, row policy.Row, sealed []byte) ([]byte, error) {
	const column = "surveyId"
	keys := guard.Policy(ctx).Catalog.Subject(ent.TypeSurveyKey)
	link := &policy.Link{Target: keys, Local: guard.SubjectOf(ctx, row).Column(column), Remote: keys.Column(column)}
	stored, err := guard.First[*ent.SurveyKey](guard.FollowAll(door.Open(ctx, door.HiddenRows), row, link))
	if err != nil {
		return nil, err
	}
	if stored == nil {
		return nil, fmt.Errorf("the survey %s has lost its key", guard.Text(row, column))
	}
	k, err := unwrap(ctx, stored)
	if err != nil {
		return nil, err
	}
	plain, err := k.open(sealed, stored.SurveyID)
	if err != nil {
		return nil, fmt.Errorf("the sensitive answers of %s are damaged: %w", guard.IDOf(row), err)
	}
	return plain, nil
}
