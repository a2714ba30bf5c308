// Package account manages accounts, their sessions and the proof of their mailboxes.
package account

import (
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/user"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Details are what a new account is made with.
type Details struct {
	Email                      string
	FirstName, LastName, Phone *string
	PasswordHash               *string
	// OriginOrganizationID may add to the account before its mailbox is proved.
	OriginOrganizationID string
	Verified             bool
}

// Check says what is wrong with the details, in the same words whether or not the address is taken.
func (d Details) Check() error {
	if _, err := Address(d.Email); err != nil {
		return err
	}
	for _, part := range []struct {
		field string
		value *string
	}{{"firstName", d.FirstName}, {"lastName", d.LastName}, {"phone", d.Phone}} {
		if written := strings.TrimSpace(rows.Value(part.value)); written != "" {
			if err := text.Line(written); err != nil {
				return fault.Invalidf(part.field, "The %s %s.", text.Words(part.field), err)
			}
		}
	}
	return nil
}

// Address returns an email address as it is stored, or says why it is not one.
func Address(written string) (string, error) {
	address := text.NormalEmail(written)
	if err := text.Email(address); err != nil {
		return "", fault.Invalidf("email", "The email %s.", err)
	}
	return address, nil
}

// Find returns the account with an address, or nil. Nothing in it may reach the viewer.
func Find(ctx context.Context, email string) (*ent.User, error) {
	found, err := ent.FromContext(ctx).User.Query().Where(user.Email(text.NormalEmail(email))).Only(door.Open(ctx, door.HiddenRows))
	return found, ent.MaskNotFound(err)
}

// Create makes an account. No rule is asked: the caller answers for it, in the same transaction.
func Create(ctx context.Context, d Details) (*ent.User, error) {
	return ent.FromContext(ctx).User.Create().SetEmail(text.NormalEmail(d.Email)).
		SetNillableFirstName(d.FirstName).SetNillableLastName(d.LastName).SetNillablePhone(d.Phone).
		SetNillablePasswordHash(d.PasswordHash).SetEmailVerified(d.Verified).
		SetNillableOriginOrganizationID(rows.OrNil(d.OriginOrganizationID)).
		Save(door.Open(ctx, door.Consequence))
}

// Trusts reports whether what an organization attaches to the account may reach its holder yet.
func Trusts(account *ent.User, organizationID string) bool {
	return account.EmailVerified || organizationID != "" && organizationID == rows.Value(account.OriginOrganizationID)
}
