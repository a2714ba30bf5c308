package member

import (
	"context"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/invitation"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

const invitationLife = 7 * 24 * time.Hour

// Invite mails an offer of a membership.
func Invite(ctx context.Context, input model.InviteInput) (*ent.Invitation, error) {
	ctx, place, err := placeFor(ctx, policy.Invitation, input.Role, input.OrganizationID, input.LocationID)
	if err != nil {
		return nil, err
	}
	address, err := account.Address(input.Email)
	if err != nil {
		return nil, err
	}
	invitations, secret := ent.FromContext(ctx).Invitation, auth.NewSecret()
	create := invitations.Create().SetEmail(address).SetRole(place.Role.Name).
		SetSecretHash(secret.Hash).SetExpiresAt(clock.Now(ctx).Add(invitationLife))
	place.apply(create.Mutation())
	invited, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := checkRoom(ctx, address, place); err != nil {
		return nil, err
	}
	earlier := invitations.Delete().Where(invitation.IDNEQ(invited.ID), invitation.Email(address), invitation.Role(invited.Role))
	if place.OrganizationID != "" {
		earlier.Where(invitation.OrganizationID(place.OrganizationID))
	}
	if _, err := earlier.Exec(door.Open(ctx, door.Consequence)); err != nil {
		return nil, err
	}
	position, err := describe(ctx, place.Role, invited.OrganizationID)
	if err != nil {
		return nil, err
	}
	return invited, mail.Queue(ctx, address, "You are invited to be "+position,
		"You are invited to be "+position+". Accept within seven days:\n"+mail.Link(ctx, "/invitation", secret.Text))
}

// checkRoom refuses an invitation that could never be accepted, as far as the sender can see.
func checkRoom(ctx context.Context, address string, place Place) error {
	held, err := rows.Having(rows.From[*ent.Membership](ctx).Equal(policy.OrganizationID, place.OrganizationID),
		"user", rows.From[*ent.User](ctx).Equal("email", address)).All(rows.Oldest)
	if fault.Is(err, fault.Forbidden) {
		return nil
	}
	if most := guard.Policy(ctx).Settings.MembershipsPerOrganization; most > 0 && len(held) >= most && !slices.ContainsFunc(held, place.isThatOf) {
		return fault.New(fault.Conflict, "This person is already a member of the organization. Change their role instead.").On("email")
	}
	return err
}

func (p Place) isThatOf(m *ent.Membership) bool {
	return m.Role == p.Role.Name && rows.Value(m.OrganizationID) == p.OrganizationID && rows.Value(m.LocationID) == p.LocationID
}

// Accept takes up an invitation, which also proves the mailbox. Details are for a new account.
func Accept(ctx context.Context, secret string, password *string, details account.Details) error {
	ctx = door.Open(ctx, door.NoViewer)
	offer, place, err := findInvitation(ctx, secret)
	if err != nil {
		return err
	}
	holder, err := account.Find(ctx, offer.Email)
	if err != nil {
		return err
	}
	keepsAccess := holder != nil && holder.EmailVerified
	if holder != nil && !keepsAccess {
		if keepsAccess, err = account.Holds(ctx, holder, password); err != nil {
			return err
		}
	}
	if !keepsAccess && password == nil {
		return fault.Invalidf("password", "Choose a password for your account.")
	}
	if keepsAccess {
		password = nil
	}
	details.Verified = true
	person, err := NewPerson(ctx, nil, &offer.Email, password, details)
	if err != nil {
		return err
	}
	return store.Write(audit.By(ctx, "", place.OrganizationID), func(ctx context.Context) error {
		holder, isNew, err := person.Account(ctx, place.OrganizationID)
		if err != nil {
			return err
		}
		// The sender may have taken the address since inviting it.
		if holder.ID == rows.Value(offer.CreatedByID) {
			attempt := fault.Attempt{Action: "acceptInvitation", Subject: policy.Invitation, SubjectID: offer.ID}
			return fault.Refused(attempt, "You cannot accept an invitation that you sent.")
		}
		ctx = audit.By(ctx, holder.ID, place.OrganizationID)
		if err := ent.FromContext(ctx).Invitation.DeleteOne(offer).Exec(ctx); fault.Is(err, fault.Forbidden) {
			return account.BadLink()
		} else if err != nil {
			return err
		}
		if isNew || keepsAccess {
			err = account.Prove(ctx, holder)
		} else {
			err = account.TakeOver(ctx, holder, *person.Details.PasswordHash)
		}
		if err != nil {
			return err
		}
		// Someone who was enrolled by address alone is invited in order to get a password.
		held, err := ent.FromContext(ctx).Membership.Query().Where(membership.UserID(holder.ID)).All(ctx)
		if err != nil || slices.ContainsFunc(held, place.isThatOf) {
			return err
		}
		_, err = Join(ctx, Joining{Place: place, UserID: holder.ID})
		return err
	})
}

// findInvitation returns a live invitation whose sender could still give its role. Otherwise
// someone about to be demoted could leave themselves a way back in.
func findInvitation(ctx context.Context, secret string) (*ent.Invitation, Place, error) {
	db, p := ent.FromContext(ctx), guard.Policy(ctx)
	offer, err := db.Invitation.Query().
		Where(invitation.SecretHash(auth.HashSecret(secret)), invitation.ExpiresAtGT(clock.Now(ctx))).Only(ctx)
	if ent.IsNotFound(err) {
		err = account.BadLink()
	}
	if err != nil {
		return nil, Place{}, err
	}
	place := Place{p.Role(offer.Role), rows.Value(offer.OrganizationID), rows.Value(offer.LocationID)}
	assigners := p.RoleNames(func(role *policy.Role) bool { return slices.Contains(role.Assigns, offer.Role) })
	backed, err := db.Membership.Query().Where(
		membership.UserID(rows.Value(offer.CreatedByID)), membership.RoleIn(assigners...), inForce(),
		membership.Or(membership.OrganizationIDIsNil(), membership.OrganizationID(place.OrganizationID)),
	).Exist(ctx)
	if err == nil && !backed {
		err = account.BadLink()
	}
	return offer, place, err
}
