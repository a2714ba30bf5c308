package auth

import (
	"context"
	"runtime"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/alexedwards/argon2id"
	"golang.org/x/text/unicode/norm"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

// The lengths that a password may have, in characters.
const (
	MinPasswordLength = 8
	MaxPasswordLength = 256
)

// OWASP's minimum for argon2id. A hash records its parameters, so they can be raised later.
var hashParameters = &argon2id.Params{Memory: 19 * 1024, Iterations: 2, Parallelism: 1, SaltLength: 16, KeyLength: 32}

const maxWaitingHashes = 128

// Each hash takes a core and 19 MiB, so only a few run and only so many wait.
var (
	runningHashes = make(chan struct{}, runtime.GOMAXPROCS(0))
	waitingHashes = make(chan struct{}, maxWaitingHashes)
)

func inTurn[T any](ctx context.Context, hash func() (T, error)) (none T, err error) {
	store.Release(ctx)
	select {
	case waitingHashes <- struct{}{}:
		defer func() { <-waitingHashes }()
	default:
		busy := fault.New(fault.LimitExceeded, "The server is busy checking passwords. Try again in a moment.")
		busy.RetryAfter = 2 * time.Second
		return none, busy
	}
	select {
	case runningHashes <- struct{}{}:
		defer func() { <-runningHashes }()
		return hash()
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// HashPassword checks a new password, given in the named input field, and hashes it.
func HashPassword(ctx context.Context, field, password string) (string, error) {
	if length := utf8.RuneCountInString(password); length < MinPasswordLength || length > MaxPasswordLength {
		return "", fault.Invalidf(field, "A password must have from %d to %d characters.", MinPasswordLength, MaxPasswordLength)
	}
	// Keyboards differ in how they compose accented letters.
	return inTurn(ctx, func() (string, error) { return argon2id.CreateHash(norm.NFC.String(password), hashParameters) })
}

var decoyHash = sync.OnceValues(func() (string, error) { return argon2id.CreateHash(NewSecret().Text, hashParameters) })

// PasswordMatches takes as long with no hash as with one, so that its time reveals no account.
func PasswordMatches(ctx context.Context, hash *string, password string) (bool, error) {
	return inTurn(ctx, func() (bool, error) {
		against, err := decoyHash()
		if err != nil {
			return false, err
		}
		if hash != nil {
			against = *hash
		}
		matches, err := argon2id.ComparePasswordAndHash(norm.NFC.String(password), against)
		return matches && hash != nil, err
	})
}
