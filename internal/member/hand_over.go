package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// HandOver passes the founder role from the viewer to another member, and steps the viewer down.
func HandOver(ctx context.Context, membershipID string) (*ent.Membership, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	successor, err := rows.Locked[*ent.Membership](ctx, membershipID)
	if err != nil {
		return nil, err
	}
	organization, err := rows.Hold[*ent.Organization](ctx, policy.HandOver, rows.Value(successor.OrganizationID))
	if err != nil {
		return nil, err
	}
	ctx = door.Open(ctx, door.Consequence)
	p, db := guard.Policy(ctx), ent.FromContext(ctx)
	// The viewer was loaded before the lock, and may have handed over since.
	own, err := db.Membership.Query().Where(membership.OrganizationID(organization.ID),
		membership.UserID(auth.ViewerFrom(ctx).User.ID), membership.Role(p.Settings.Founder.Name)).First(ctx)
	if ent.IsNotFound(err) {
		attempt := fault.Attempt{Action: policy.HandOver, Subject: policy.Organization, SubjectID: organization.ID, OrganizationID: organization.ID}
		return nil, fault.Refused(attempt, "You have already handed this organization over.")
	}
	if err != nil {
		return nil, err
	}
	if err := checkSuccessor(ctx, own, successor); err != nil {
		return nil, err
	}
	// Nobody assigns the founder role, so nobody could lift a denial that came along.
	if _, err := db.Grant.Delete().Where(grant.MembershipID(successor.ID)).Exec(ctx); err != nil {
		return nil, err
	}
	if _, err := changeRole(ctx, own, p.FormerFounder()); err != nil {
		return nil, err
	}
	if successor, err = changeRole(ctx, successor, p.Settings.Founder); err != nil {
		return nil, err
	}
	return successor, audit.Record(ctx, audit.Event{
		Action: policy.HandOver, Subject: policy.Organization, SubjectID: organization.ID,
		OrganizationID: organization.ID, TargetUserID: successor.UserID,
	})
}

// checkSuccessor keeps an organization from going to someone who could not run it.
func checkSuccessor(ctx context.Context, own, successor *ent.Membership) error {
	if successor.UserID == own.UserID {
		return fault.Invalidf("membershipId", "Choose someone other than yourself.")
	}
	holder, err := ent.FromContext(ctx).User.Get(ctx, successor.UserID)
	if err != nil {
		return err
	}
	if successor.ApprovalStatus != membership.ApprovalStatusAPPROVED || successor.AwaitsProof || holder.PasswordHash == nil {
		return fault.New(fault.Conflict, "This person cannot sign in to the organization yet, so it cannot be handed to them.").On("membershipId")
	}
	return nil
}

func changeRole(ctx context.Context, held *ent.Membership, role *policy.Role) (*ent.Membership, error) {
	changed, err := ent.FromContext(ctx).Membership.UpdateOne(held).SetRole(role.Name).Save(ctx)
	if err != nil {
		return nil, asHeld(err)
	}
	if err := checkLimits(ctx, changed); err != nil {
		return nil, err
	}
	return changed, tell(ctx, changed, "Your role is now %s.")
}
