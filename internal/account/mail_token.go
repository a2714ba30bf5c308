package account

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/mailtoken"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
)

const (
	resetLife = time.Hour
	// welcomeLife is for links that the person did not just ask for.
	welcomeLife = 7 * 24 * time.Hour
)

var linkPaths = map[mailtoken.Purpose]string{mailtoken.PurposeVERIFY: "/verify", mailtoken.PurposeRESET: "/reset"}

// newLink stores a token that will be mailed to an address, and returns the link that carries it.
func newLink(ctx context.Context, account *ent.User, purpose mailtoken.Purpose, email string, life time.Duration) (string, error) {
	secret := auth.NewSecret()
	err := ent.FromContext(ctx).MailToken.Create().SetUserID(account.ID).SetPurpose(purpose).SetEmail(email).
		SetSecretHash(secret.Hash).SetExpiresAt(clock.Now(ctx).Add(life)).Exec(door.Open(ctx, door.Consequence))
	return mail.Link(ctx, linkPaths[purpose], secret.Text), err
}

// BadLink is the one answer for a mailed token that is unknown, spent or expired.
func BadLink() error {
	return fault.Invalidf("token", "This link has expired or has already been used. Ask for a new one.")
}

// findToken returns a live token with its account. It needs the door.
func findToken(ctx context.Context, secret string) (*ent.MailToken, *ent.User, error) {
	token, err := ent.FromContext(ctx).MailToken.Query().
		Where(mailtoken.SecretHash(auth.HashSecret(secret)), mailtoken.ExpiresAtGT(clock.Now(ctx))).WithUser().Only(ctx)
	if ent.IsNotFound(err) {
		return nil, nil, BadLink()
	}
	if err != nil {
		return nil, nil, err
	}
	return token, token.Edges.User, nil
}

// spendToken fails for all but one of several requests that race with the same token.
func spendToken(ctx context.Context, token *ent.MailToken) error {
	spent, err := ent.FromContext(ctx).MailToken.Delete().Where(mailtoken.ID(token.ID)).Exec(ctx)
	if err == nil && spent == 0 {
		return BadLink()
	}
	return err
}
