package account

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/text"
	"github.com/fieldgate/fieldgate/internal/throttle"
)

var (
	guessesAtAddress = throttle.Rule{Name: "password guesses at", Most: 10, Window: 15 * time.Minute}
	guessesByClient  = throttle.Rule{Name: "password guesses by", Most: 100, Window: 15 * time.Minute}
	// These keep the public fields from being used to flood a mailbox, or many.
	mailToAddress = throttle.Rule{Name: "mail to", Most: 10, Window: time.Hour}
	mailByClient  = throttle.Rule{Name: "mail asked for by", Most: 300, Window: time.Hour}
)

// tryPassword reports whether a password is an account's, and counts a miss. The account may be nil:
// an address that has none is throttled like any other.
func tryPassword(ctx context.Context, email string, account *ent.User, password string) (bool, error) {
	counters := []throttle.Counter{guessesAtAddress.For(text.NormalEmail(email)), guessesByClient.ForClient(ctx)}
	// A miss must stay counted when the mutation that it was made in is rolled back.
	ctx = store.Apart(ctx)
	if err := throttle.Check(ctx, counters...); err != nil {
		return false, err
	}
	matches, err := auth.PasswordMatches(ctx, rows.Value(account).PasswordHash, password)
	if err != nil {
		return false, err
	}
	// Guesses that were sent together all passed the first check, so each is answered only if there is still room.
	if matches {
		return true, throttle.Check(ctx, counters...)
	}
	return false, throttle.Take(context.WithoutCancel(ctx), counters...)
}

// AskForMail counts a request that makes the server write to an address. Once that address has had its
// share it reports false and no error, since a refusal would tell that someone else has been asking.
func AskForMail(ctx context.Context, email string) (bool, error) {
	if err := throttle.Take(ctx, mailByClient.ForClient(ctx)); err != nil {
		return false, err
	}
	err := throttle.Take(ctx, mailToAddress.For(text.NormalEmail(email)))
	if fault.Is(err, fault.LimitExceeded) {
		return false, nil
	}
	return err == nil, err
}
