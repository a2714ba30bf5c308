package giving

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donor"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// FollowAddress is a hook on Donor, so that it holds for whatever writes one. A record that gets an
// address is linked to the account that has proved it, or to none.
func FollowAddress(next ent.Mutator) ent.Mutator {
	return ent.MutateFunc(func(ctx context.Context, mutation ent.Mutation) (ent.Value, error) {
		if err := relink(ctx, mutation.(*ent.DonorMutation)); err != nil {
			return nil, err
		}
		return next.Mutate(ctx, mutation)
	})
}

func relink(ctx context.Context, m *ent.DonorMutation) error {
	address, set := m.Email()
	if _, named := m.UserID(); named || !set && !m.EmailCleared() {
		return nil
	}
	if m.Op().Is(ent.OpUpdateOne) {
		// The account may have moved to another address since it was linked.
		if old, err := m.OldEmail(ctx); err != nil || rows.Value(old) == address {
			return err
		}
	}
	if err := account.LockMemberships(ctx); err != nil {
		return err
	}
	holder, err := account.Find(ctx, address)
	if holder != nil && holder.EmailVerified {
		m.SetUserID(holder.ID)
	} else if !m.Op().Is(ent.OpCreate) {
		m.ClearUserID()
	}
	return err
}

// Claim links the records that wait under an address to the account that has just proved it. It needs the door.
func Claim(ctx context.Context, proved *ent.User) error {
	if !guard.Policy(ctx).HasModule(Module) {
		return nil
	}
	return ent.FromContext(ctx).Donor.Update().Where(donor.Email(proved.Email), donor.UserIDIsNil()).SetUserID(proved.ID).Exec(ctx)
}

// Invite mails a donor the way into the portal. It gives only the role that they could sign up for themselves.
func Invite(ctx context.Context, id string) (*ent.Donor, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	invited, err := rows.Hold[*ent.Donor](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if invited.Email == nil {
		return nil, fault.Invalidf("email", "Give this donor an email address first.")
	}
	if invited.UserID != nil {
		return nil, fault.New(fault.Conflict, "This donor's account is linked already.")
	}
	if room, err := account.AskForMail(ctx, *invited.Email); err != nil {
		return nil, err
	} else if !room {
		return nil, fault.New(fault.Conflict, "Several messages have just gone to this address. Try again later.")
	}
	holder, _, err := member.Person{Details: account.Details{Email: *invited.Email}}.Account(ctx, "")
	if err != nil {
		return nil, err
	}
	admitted, err := admit(door.Open(ctx, door.Consequence), holder)
	if err != nil {
		return nil, err
	}
	name, err := OrganizationName(ctx, invited)
	if err != nil {
		return nil, err
	}
	// Only the mailbox is told, since the sender may not know what other role its owner holds.
	if !admitted {
		return invited, mail.Queue(ctx, holder.Email, "Your giving to "+name,
			name+" invited you to its donor portal, but your account has another role. Ask them for your receipts, or give them another address to invite.")
	}
	return invited, account.Greet(ctx, holder, "See your giving to "+name, name+" invites you to its donor portal, where you can see your gifts and get your receipts.")
}

// admit reports whether an account has the role of donors now. It leaves alone one that holds a role already.
func admit(ctx context.Context, holder *ent.User) (bool, error) {
	settings := guard.Policy(ctx).Settings
	if settings.Everyone != nil {
		return true, nil
	}
	if settings.SignUp == nil || settings.SignUp.Scope != policy.ScopePersonal {
		return false, fault.New(fault.Conflict, "Donors cannot be invited, since the policy has no personal role to sign up for.")
	}
	held, err := ent.FromContext(ctx).Membership.Query().Where(membership.UserID(holder.ID)).All(ctx)
	if len(held) > 0 || err != nil {
		return slices.ContainsFunc(held, func(m *ent.Membership) bool { return m.Role == settings.SignUp.Name }), err
	}
	_, err = member.Join(ctx, member.Joining{Place: member.Place{Role: settings.SignUp}, UserID: holder.ID})
	return true, err
}
