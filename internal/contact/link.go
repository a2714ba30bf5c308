package contact

import (
	"cmp"
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/contact"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Link gives a person the contact records that the policy's contactKinds asks for.
// Call it when a membership comes into force or a mailbox is proved, holding the lock on memberships.
func Link(ctx context.Context, userID string) error {
	p := guard.Policy(ctx)
	if len(p.Settings.ContactKinds) == 0 {
		return nil
	}
	ctx = door.Open(ctx, door.Consequence)
	inForce, err := ent.FromContext(ctx).Membership.Query().Where(
		membership.UserID(userID), membership.OrganizationIDNotNil(),
		membership.AwaitsProof(false), membership.ApprovalStatusEQ(membership.ApprovalStatusAPPROVED),
	).All(ctx)
	if err != nil {
		return err
	}
	for _, held := range inForce {
		if kind := p.Settings.ContactKinds[held.Role]; kind != "" {
			if err := link(ctx, held, contact.Kind(kind)); err != nil {
				return err
			}
		}
	}
	return nil
}

func link(ctx context.Context, held *ent.Membership, kind contact.Kind) error {
	db := ent.FromContext(ctx)
	book := db.Contact.Query().Where(contact.OrganizationID(*held.OrganizationID), contact.KindEQ(kind))
	if linked, err := book.Clone().Where(contact.UserID(held.UserID)).Exist(ctx); linked || err != nil {
		return err
	}
	holder, err := db.User.Get(ctx, held.UserID)
	if err != nil {
		return err
	}
	earlier, err := book.Where(contact.Email(holder.Email), contact.UserIDIsNil()).Order(contact.ByID()).First(ctx)
	switch {
	case ent.IsNotFound(err):
		name := text.Clip(strings.TrimSpace(rows.Value(holder.FirstName)+" "+rows.Value(holder.LastName)), text.MaxLine-1)
		return db.Contact.Create().SetOrganizationID(*held.OrganizationID).SetNillableLocationID(held.LocationID).SetUserID(holder.ID).
			SetKind(kind).SetName(cmp.Or(name, "Name not given")).SetEmail(holder.Email).SetNillablePhone(holder.Phone).Exec(ctx)
	case err != nil || !holder.EmailVerified:
		// The record is about the owner of the address, so it waits until the account has proved to be them.
		return err
	}
	return earlier.Update().SetUserID(holder.ID).Exec(ctx)
}
