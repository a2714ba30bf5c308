package account

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activesession"
	"github.com/fieldgate/fieldgate/ent/mailtoken"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// ChangePassword sets the viewer's password and ends their other sessions.
func ChangePassword(ctx context.Context, current, next string) error {
	viewer := auth.ViewerFrom(ctx)
	matches, err := tryPassword(ctx, viewer.User.Email, viewer.User, current)
	if err != nil {
		return err
	}
	if !matches {
		return fault.Invalidf("current", "That is not your current password.")
	}
	hash, err := auth.HashPassword(ctx, "new", next)
	if err != nil {
		return err
	}
	ctx = door.Open(ctx, door.Consequence)
	if err := setPassword(ctx, viewer.User, hash, viewer.SessionID); err != nil {
		return err
	}
	// A reset that committed since this request began has ended its session, and must stand.
	if _, err := auth.Authenticate(ctx, viewer.Identity()); err != nil {
		return err
	}
	return audit.Account(ctx, "changePassword", viewer.User.ID, true)
}

// RequestReset mails a link if the address has an account, and answers the same, as soon, if it has none.
func RequestReset(ctx context.Context, email string) error {
	if _, err := Address(email); err != nil {
		return err
	}
	return clock.Evenly(ctx, func() error { return mailResetIfKnown(ctx, email) })
}

func mailResetIfKnown(ctx context.Context, email string) error {
	return store.Write(ctx, func(ctx context.Context) error {
		if room, err := AskForMail(ctx, email); !room {
			return err
		}
		account, err := Find(ctx, email)
		if account == nil {
			return err
		}
		return MailReset(ctx, account, "Reset your password", "Someone asked to reset the password of your account.")
	})
}

// MailReset sends news with a link that sets a new password.
func MailReset(ctx context.Context, account *ent.User, subject, news string) error {
	link, err := newLink(ctx, account, mailtoken.PurposeRESET, account.Email, resetLife)
	if err != nil {
		return err
	}
	return mail.Queue(ctx, account.Email, subject, news, "If that was you, choose a new password within the hour:\n"+link,
		"Otherwise ignore this message, and nothing changes.")
}

// ResetPassword hands the account to whoever holds its mailbox.
func ResetPassword(ctx context.Context, secret, password string) error {
	ctx = door.Open(ctx, door.NoViewer)
	token, account, err := findToken(ctx, secret)
	if err != nil {
		return err
	}
	// A link to a new address may have gone to a stranger by a slip of the finger.
	if token.Email != account.Email {
		return BadLink()
	}
	hash, err := auth.HashPassword(ctx, "password", password)
	if err != nil {
		return err
	}
	return actAs(ctx, account, func(ctx context.Context) error {
		if err := spendToken(ctx, token); err != nil {
			return err
		}
		return TakeOver(ctx, account, hash)
	})
}

// TakeOver proves the mailbox for someone who has neither the account's password nor its session.
// It ends both, so that whoever registered the address before keeps nothing. It needs the door.
func TakeOver(ctx context.Context, account *ent.User, passwordHash string) error {
	if err := Prove(ctx, account); err != nil {
		return err
	}
	if err := setPassword(ctx, account, passwordHash, ""); err != nil {
		return err
	}
	// Someone else's guesses must not keep the owner out.
	if err := guessesAtAddress.For(account.Email).Reset(ctx); err != nil {
		return err
	}
	return audit.Account(ctx, "resetPassword", account.ID, true)
}

// Reclaim is TakeOver for someone who has not chosen a password. They are mailed a link to do so. It needs the door.
func Reclaim(ctx context.Context, account *ent.User) error {
	if err := TakeOver(ctx, account, ""); err != nil {
		return err
	}
	reclaimed := *account
	reclaimed.PasswordHash = nil
	return Greet(ctx, &reclaimed, "Choose a new password", "Your address is confirmed. The password that was set before that no longer works.")
}

// setPassword leaves the account without one if the hash is empty.
func setPassword(ctx context.Context, account *ent.User, hash, keptSessionID string) error {
	db, update := ent.FromContext(ctx), ent.FromContext(ctx).User.UpdateOneID(account.ID)
	rows.SetOrClear(hash, update.Mutation().SetPasswordHash, update.Mutation().ClearPasswordHash)
	if err := update.Exec(ctx); err != nil {
		return err
	}
	if _, err := db.ActiveSession.Delete().Where(activesession.UserID(account.ID), activesession.IDNEQ(keptSessionID)).Exec(ctx); err != nil {
		return err
	}
	links := db.MailToken.Delete().Where(mailtoken.UserID(account.ID))
	if keptSessionID != "" {
		// The link that confirms the present address is still of use.
		links.Where(mailtoken.Or(mailtoken.PurposeEQ(mailtoken.PurposeRESET), mailtoken.EmailNEQ(account.Email)))
	}
	_, err := links.Exec(ctx)
	return err
}
