// Package idempotency gives a mutation that is sent again with the same key no second effect.
//
// A receipt is the last thing that a mutation's transaction writes. Of several that race,
// one commits; the others find its receipt, roll back and answer from it.
package idempotency

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/mutationreceipt"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	// Header carries the key.
	Header = "Idempotency-Key"
	// Life is how long a key is remembered.
	Life = 30 * 24 * time.Hour
	// MaxKeyLength is in bytes.
	MaxKeyLength = 255
)

var errOvertaken = errors.New("idempotency: another request with the key got there first")

// Key is one user's key, claimed for one request.
type Key struct {
	userID, hash string
	request      fingerprint
	// receipts are by the name that each field has in the response.
	receipts map[string]*ent.MutationReceipt
}

// Claim refuses a key that the user has spent on another request. The request's text must include its context.
func Claim(ctx context.Context, userID, key string, request []byte) (*Key, error) {
	if len(key) > MaxKeyLength || strings.ContainsFunc(key, func(r rune) bool { return r < ' ' || r > '~' }) {
		return nil, fault.Invalidf(Header, "An %s is at most %d printable ASCII characters, such as a UUID.", Header, MaxKeyLength)
	}
	k := &Key{userID: userID, hash: auth.HashSecret(key), request: fingerprintOf(key, request)}
	if err := k.load(ctx); err != nil {
		return nil, err
	}
	return k, k.request.seal(ctx)
}

func (k *Key) load(ctx context.Context) error {
	found, err := ent.FromContext(ctx).MutationReceipt.Query().Where(
		mutationreceipt.UserID(k.userID), mutationreceipt.KeyHash(k.hash), mutationreceipt.ExpiresAtGT(clock.Now(ctx)),
	).All(door.Open(ctx, door.HiddenRows))
	if err != nil {
		return err
	}
	k.receipts = map[string]*ent.MutationReceipt{}
	for _, receipt := range found {
		same, err := k.request.matches(ctx, receipt.Fingerprint)
		if err != nil {
			return err
		}
		if !same {
			return fault.New(fault.Conflict, "This %s was already used for another request, or in another context.", Header).On(Header)
		}
		k.receipts[receipt.Alias] = receipt
	}
	return nil
}

// Once runs one field's work in a transaction, unless it has had its effect before: then it returns the earlier outcome.
// A failure leaves no receipt, so it can be tried again.
func (k *Key) Once(ctx context.Context, alias string, work func(context.Context) (any, error)) (result any, earlier Outcome, err error) {
	if receipt := k.receipts[alias]; receipt != nil {
		return nil, Outcome(receipt.Outcome), nil
	}
	result, failure := store.WriteValue(ctx, func(ctx context.Context) (any, error) {
		result, err := work(ctx)
		if err != nil {
			return nil, err
		}
		return result, k.record(ctx, alias, result)
	})
	if failure == nil {
		return result, "", nil
	}
	// The work may have failed only because its twin had just deleted the row or spent the code.
	if err := k.load(ctx); err != nil {
		return nil, "", err
	}
	if receipt := k.receipts[alias]; receipt != nil {
		return nil, Outcome(receipt.Outcome), nil
	}
	return nil, "", failure
}

func (k *Key) record(ctx context.Context, alias string, result any) error {
	outcome, err := outcomeOf(result)
	if err != nil {
		return err
	}
	if err := store.Lock(ctx, "idempotency "+k.userID+" "+k.hash); err != nil {
		return err
	}
	if err := k.load(ctx); err != nil {
		return err
	}
	if k.receipts[alias] != nil {
		return errOvertaken
	}
	ctx = door.Open(ctx, door.Consequence)
	receipts, now := ent.FromContext(ctx).MutationReceipt, clock.Now(ctx)
	lapsed := receipts.Delete().Where(mutationreceipt.UserID(k.userID), mutationreceipt.KeyHash(k.hash), mutationreceipt.ExpiresAtLTE(now))
	if _, err := lapsed.Exec(ctx); err != nil {
		return err
	}
	return receipts.Create().SetUserID(k.userID).SetKeyHash(k.hash).SetFingerprint(k.request.stored).
		SetAlias(alias).SetOutcome(string(outcome)).SetExpiresAt(now.Add(Life)).Exec(ctx)
}
