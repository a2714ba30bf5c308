package account

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/collaborator"
	"github.com/fieldgate/fieldgate/ent/mailtoken"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/throttle"
)

// Greet mails news to an account, with the link that it needs next, if any: to set a password or to prove the mailbox.
func Greet(ctx context.Context, account *ent.User, subject, news string) error {
	purpose, invitation := mailtoken.PurposeVERIFY, "Confirm that this address is yours:"
	switch {
	case account.PasswordHash == nil:
		purpose, invitation = mailtoken.PurposeRESET, "Choose a password to sign in with:"
	case account.EmailVerified:
		return mail.Queue(ctx, account.Email, subject, news, "Sign in at "+mail.URL(ctx, "/"))
	}
	link, err := newLink(ctx, account, purpose, account.Email, welcomeLife)
	if err != nil {
		return err
	}
	return mail.Queue(ctx, account.Email, subject, news, invitation+"\n"+link, "The link works for seven days.")
}

// RequestVerification mails the viewer a new link to prove their mailbox with.
func RequestVerification(ctx context.Context) error {
	account := auth.ViewerFrom(ctx).User
	if account.EmailVerified {
		return fault.New(fault.Conflict, "Your address is already confirmed.")
	}
	if err := throttle.Take(ctx, mailToAddress.For(account.Email)); err != nil {
		return err
	}
	return Greet(ctx, account, "Confirm your address", "You asked for a new link.")
}

// requestEmailChange does the same whether or not the new address is taken. Only its owner finds out.
func requestEmailChange(ctx context.Context, account *ent.User, written string) error {
	address, err := Address(written)
	if err != nil {
		return err
	}
	if err := dropEmailChanges(door.Open(ctx, door.Consequence), account); err != nil || address == account.Email {
		return err
	}
	if room, err := AskForMail(ctx, address); !room {
		return err
	}
	link, err := newLink(ctx, account, mailtoken.PurposeVERIFY, address, welcomeLife)
	if err != nil {
		return err
	}
	if err := mail.Queue(ctx, address, "Confirm your new address",
		"Someone asked to use this address for their account. If that was you, confirm it:\n"+link,
		"Otherwise ignore this message, and nothing changes."); err != nil {
		return err
	}
	return audit.Account(ctx, "requestEmailChange", account.ID, true)
}

func dropEmailChanges(ctx context.Context, account *ent.User) error {
	_, err := ent.FromContext(ctx).MailToken.Delete().Where(mailtoken.UserID(account.ID), mailtoken.EmailNEQ(account.Email)).Exec(ctx)
	return err
}

// Holds reports whether a request comes with the account's session or its password.
func Holds(ctx context.Context, account *ent.User, password *string) (bool, error) {
	if viewer := auth.ViewerFrom(ctx); viewer != nil && viewer.User.ID == account.ID {
		return true, nil
	}
	if password == nil {
		return false, nil
	}
	return tryPassword(ctx, account.Email, account, *password)
}

// VerifyEmail proves a mailbox for the account's holder, and makes it the account's address if it is a new one.
func VerifyEmail(ctx context.Context, secret string, password *string) error {
	ctx = door.Open(ctx, door.NoViewer)
	token, account, err := findToken(ctx, secret)
	if err != nil {
		return err
	}
	holds, err := Holds(ctx, account, password)
	if err != nil {
		return err
	}
	if !holds {
		return fault.New(fault.Unauthenticated, "Sign in to this account or give its password. If you do not know it, reset the password.").On("password")
	}
	return actAs(ctx, account, func(ctx context.Context) error {
		if err := spendToken(ctx, token); err != nil {
			return err
		}
		if token.Email != account.Email {
			if err := changeEmail(ctx, account, token.Email); err != nil {
				return err
			}
		}
		return Prove(ctx, account)
	})
}

func changeEmail(ctx context.Context, account *ent.User, address string) error {
	db := ent.FromContext(ctx)
	// What was attached to the old, unproved address was meant for its owner, who may be someone else.
	if _, err := db.Membership.Delete().Where(membership.UserID(account.ID), membership.AwaitsProof(true)).Exec(ctx); err != nil {
		return err
	}
	if _, err := db.Collaborator.Delete().Where(collaborator.UserID(account.ID), collaborator.AwaitsProof(true)).Exec(ctx); err != nil {
		return err
	}
	if _, err := db.MailToken.Delete().Where(mailtoken.UserID(account.ID)).Exec(ctx); err != nil {
		return err
	}
	err := account.Update().SetEmail(address).Exec(ctx)
	if fault.Is(err, fault.Conflict) {
		return fault.New(fault.Conflict, "This address already belongs to another account.").On("email")
	}
	if err != nil || !account.EmailVerified {
		return err
	}
	return mail.Queue(ctx, account.Email, "Your address was changed",
		"Your account no longer uses this address. If you did not ask for that, tell your organization at once.")
}

// Prove trusts the account's address, which opens what others attached to it. It needs the door.
func Prove(ctx context.Context, account *ent.User) error {
	if err := LockMemberships(ctx); err != nil {
		return err
	}
	proved, err := account.Update().SetEmailVerified(true).Save(ctx)
	if err != nil {
		return err
	}
	if err := runClaims(ctx, proved); err != nil {
		return err
	}
	if err := ent.FromContext(ctx).Collaborator.Update().Where(collaborator.UserID(account.ID), collaborator.AwaitsProof(true)).
		SetAwaitsProof(false).Exec(ctx); err != nil {
		return err
	}
	if err := ent.FromContext(ctx).Membership.Update().Where(membership.UserID(account.ID), membership.AwaitsProof(true)).
		SetAwaitsProof(false).Exec(ctx); err != nil {
		return err
	}
	return contact.Link(ctx, account.ID)
}

// LockMemberships takes the one lock under which accounts are made and memberships change.
// Limits span people and organizations, and a single lock cannot deadlock against another.
func LockMemberships(ctx context.Context) error { return store.Lock(ctx, "memberships") }

// actAs runs work in a transaction whose audit events name the account as their actor. It needs the door.
func actAs(ctx context.Context, account *ent.User, work func(ctx context.Context) error) error {
	return store.Write(ctx, func(ctx context.Context) error {
		if err := LockMemberships(ctx); err != nil {
			return err
		}
		viewer, err := auth.LoadViewer(ctx, auth.Identity{UserID: account.ID})
		if err != nil {
			return err
		}
		return work(audit.By(ctx, account.ID, audit.HomeOf(viewer)))
	})
}
