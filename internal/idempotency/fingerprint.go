package idempotency

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"

	"github.com/fieldgate/fieldgate/auth"
)

// fingerprint tells one request from another without keeping either.
type fingerprint struct {
	digest string
	// slow marks a request that may hold a password, which a fast hash would let anyone with the database guess.
	slow bool
	// stored is what a receipt holds.
	stored string
}

func fingerprintOf(key string, request []byte) fingerprint {
	mac := hmac.New(sha256.New, []byte(key))
	mac.Write(request)
	return fingerprint{digest: hex.EncodeToString(mac.Sum(nil)), slow: bytes.Contains(bytes.ToLower(request), []byte("password"))}
}

// seal settles the stored form ahead of any transaction, since that can be slow.
func (f *fingerprint) seal(ctx context.Context) (err error) {
	switch {
	case f.stored != "":
	case f.slow:
		f.stored, err = auth.HashPassword(ctx, "", f.digest)
	default:
		f.stored = f.digest
	}
	return err
}

func (f *fingerprint) matches(ctx context.Context, stored string) (same bool, err error) {
	same = stored == f.stored || stored == f.digest
	if storedSlowly := len(stored) != len(f.digest); !same && f.slow && storedSlowly {
		same, err = auth.PasswordMatches(ctx, &stored, f.digest)
	}
	if same {
		f.stored = stored
	}
	return same, err
}
