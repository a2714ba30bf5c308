package auth

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/signingkey"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/store"
)

// MinKeyLength is the length of the shortest signing key, in bytes.
const MinKeyLength = 32

const (
	// keyRefresh is how soon a replica follows a rotation.
	keyRefresh = time.Minute
	// KeyOverlap is how long a replaced key still verifies: until the last token that it signed has expired.
	KeyOverlap = AccessTokenLife + keyRefresh

	rememberedTokens = 8192
)

type key struct {
	id     string
	secret []byte
}

func newKey(secret []byte) key {
	sum := sha256.Sum256(secret)
	return key{hex.EncodeToString(sum[:6]), secret}
}

// Keyring holds the keys that sign access tokens. The first signs, and all verify.
type Keyring struct {
	given bool
	// verified spares decoding a token on each of its requests. Its expiry and its key are still checked each time.
	verified *lru.Cache[[sha256.Size]byte, verified]

	mu       sync.Mutex
	keys     []key
	loadedAt time.Time
}

// OpenKeyring uses the given keys or, with none, those in the database, where it makes the first.
func OpenKeyring(ctx context.Context, given []string) (*Keyring, error) {
	ring := &Keyring{given: len(given) > 0}
	ring.verified, _ = lru.New[[sha256.Size]byte, verified](rememberedTokens)
	for _, secret := range given {
		if len(secret) < MinKeyLength {
			return nil, fmt.Errorf("a signing key must have at least %d characters", MinKeyLength)
		}
		ring.keys = append(ring.keys, newKey([]byte(secret)))
	}
	if ring.given {
		return ring, nil
	}
	return ring, store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if err := store.Lock(ctx, "signing keys"); err != nil {
			return err
		}
		if exists, err := ent.FromContext(ctx).SigningKey.Query().Exist(ctx); exists || err != nil {
			return err
		}
		return addKey(ctx)
	})
}

// RotateKey adds a signing key to the database. The earlier ones verify for KeyOverlap more or, if revoked,
// only until each replica next looks. Refresh tokens are not signed, so nobody is signed out either way.
func RotateKey(ctx context.Context, revoke bool) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if revoke {
			if _, err := ent.FromContext(ctx).SigningKey.Delete().Exec(ctx); err != nil {
				return err
			}
		}
		return addKey(ctx)
	})
}

func addKey(ctx context.Context) error {
	secret := make([]byte, MinKeyLength)
	if _, err := rand.Read(secret); err != nil {
		return err
	}
	return ent.FromContext(ctx).SigningKey.Create().SetSecret(secret).Exec(ctx)
}

// current returns the keys, read again if that was last done longer ago than maxAge.
func (r *Keyring) current(ctx context.Context, maxAge time.Duration) ([]key, error) {
	r.mu.Lock()
	keys, fresh := r.keys, r.given || len(r.keys) > 0 && time.Since(r.loadedAt) < maxAge
	r.mu.Unlock()
	if fresh {
		return keys, nil
	}
	ctx = door.Open(ctx, door.NoViewer)
	stored, err := ent.FromContext(ctx).SigningKey.Query().Order(ent.Desc(signingkey.FieldCreatedAt, signingkey.FieldID)).All(ctx)
	if err != nil {
		return nil, err
	}
	if len(stored) == 0 {
		return nil, fmt.Errorf("the database holds no signing key")
	}
	keys = nil
	for _, row := range stored {
		keys = append(keys, newKey(row.Secret))
		if clock.Now(ctx).Sub(row.CreatedAt) > KeyOverlap {
			break
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.keys, r.loadedAt = keys, time.Now()
	return keys, nil
}

// find returns the secret of a key, or nil. An unknown one may be newer than this replica's last look.
func (r *Keyring) find(ctx context.Context, id string) ([]byte, error) {
	for _, maxAge := range []time.Duration{keyRefresh, 0} {
		keys, err := r.current(ctx, maxAge)
		if err != nil {
			return nil, err
		}
		for _, k := range keys {
			if k.id == id {
				return k.secret, nil
			}
		}
	}
	return nil, nil
}
