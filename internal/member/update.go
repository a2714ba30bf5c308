package member

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Update approves, rejects, moves or changes the role of a membership.
func Update(ctx context.Context, id string, input model.UpdateMembershipInput) (*ent.Membership, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	before, err := rows.Hold[*ent.Membership](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := before.Update()
	m := update.Mutation()
	rows.Optional(input.OrganizationID, m.SetOrganizationID, m.ClearOrganizationID)
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	if err := cmp.Or(
		rows.Required(policy.RoleColumn, input.Role, m.SetRole),
		rows.Required(policy.ApprovalStatus, input.ApprovalStatus, m.SetApprovalStatus),
	); err != nil {
		return nil, err
	}
	place, followers := follow(ctx, before, input, m)
	if err := place.check(); err != nil {
		// Someone who could not give this role learns that, not how to ask for it properly.
		return nil, cmp.Or(requireAssigns(ctx, policy.Update, policy.Membership, place.Role), err)
	}
	after, err := update.Save(guard.Supplied(ctx, followers...))
	if err != nil {
		return nil, asHeld(err)
	}
	return after, settle(ctx, before, after)
}

// follow adds to a change what it implies, and returns the place that results and the columns that it set.
func follow(ctx context.Context, before *ent.Membership, input model.UpdateMembershipInput, m *ent.MembershipMutation) (Place, []string) {
	var followers []string
	place := Place{
		Role:           guard.Policy(ctx).Role(cmp.Or(rows.Value(input.Role.Value()), before.Role)),
		OrganizationID: rows.Value(before.OrganizationID), LocationID: rows.Value(before.LocationID),
	}
	switch {
	case input.OrganizationID.IsSet():
		place.OrganizationID = rows.Value(input.OrganizationID.Value())
	case place.Role.Scope != policy.ScopeOrganization && place.OrganizationID != "":
		place.OrganizationID, followers = "", append(followers, policy.OrganizationID)
		m.ClearOrganizationID()
	}
	switch {
	case input.LocationID.IsSet():
		place.LocationID = rows.Value(input.LocationID.Value())
	case place.OrganizationID != rows.Value(before.OrganizationID):
		place.LocationID, followers = "", append(followers, policy.LocationID)
		m.ClearLocationID()
	}
	if place.Role.Scope == policy.ScopePlatform && place.Role.Name != before.Role && !input.ApprovalStatus.IsSet() {
		followers = append(followers, policy.ApprovalStatus)
		m.SetApprovalStatus(membership.ApprovalStatusAPPROVED)
	}
	switch status, set := m.ApprovalStatus(); {
	case !set || status == before.ApprovalStatus:
	case status == membership.ApprovalStatusAPPROVED:
		m.SetApprovedByID(auth.ViewerFrom(ctx).User.ID)
	default:
		m.ClearApprovedByID()
	}
	return place, followers
}

// settle checks the limits on a changed membership, and does what follows from the change.
func settle(ctx context.Context, before, after *ent.Membership) error {
	moved := rows.Value(before.OrganizationID) != rows.Value(after.OrganizationID)
	relocated := rows.Value(before.LocationID) != rows.Value(after.LocationID)
	if moved || relocated || before.Role != after.Role {
		if err := checkLimits(ctx, after); err != nil {
			return err
		}
	}
	if err := checkSuccession(ctx, before); err != nil {
		return err
	}
	if moved {
		if _, err := ent.FromContext(ctx).Grant.Delete().Where(grant.MembershipID(after.ID)).Exec(door.Open(ctx, door.Consequence)); err != nil {
			return err
		}
		if err := leave(ctx, before); err != nil {
			return err
		}
		if err := renewTrust(ctx, after); err != nil {
			return err
		}
	}
	if err := contact.Link(ctx, after.UserID); err != nil {
		return err
	}
	switch {
	case moved || before.Role != after.Role:
		return tell(ctx, after, "Your role is now %s.")
	case before.ApprovalStatus == after.ApprovalStatus && relocated && after.UserID != auth.ViewerFrom(ctx).User.ID:
		return tell(ctx, after, "Your location as %s has changed.")
	case before.ApprovalStatus == after.ApprovalStatus:
		return nil
	case after.ApprovalStatus == membership.ApprovalStatusAPPROVED:
		return tell(ctx, after, "You were approved as %s.")
	}
	return tell(ctx, after, "You are not approved as %s.")
}

// renewTrust treats a moved membership as one added where it now is: an unproved address may not reach it yet.
func renewTrust(ctx context.Context, moved *ent.Membership) error {
	ctx = door.Open(ctx, door.Consequence)
	holder, err := ent.FromContext(ctx).User.Get(ctx, moved.UserID)
	if err != nil {
		return err
	}
	awaits := !account.Trusts(holder, rows.Value(moved.OrganizationID))
	if awaits == moved.AwaitsProof {
		return nil
	}
	moved.AwaitsProof = awaits
	if err := moved.Update().SetAwaitsProof(awaits).Exec(ctx); err != nil || !awaits {
		return err
	}
	return account.Greet(ctx, holder, "Your membership has moved", "Your membership has moved. You can use it again once your address is confirmed.")
}

// tell notifies the holder of a membership, unless it hangs on an address that they have not proved.
func tell(ctx context.Context, m *ent.Membership, format string) error {
	if m.AwaitsProof {
		return nil
	}
	position, err := describe(ctx, guard.Policy(ctx).Role(m.Role), m.OrganizationID)
	if err != nil {
		return err
	}
	return notify.Send(ctx, m.UserID, format, position)
}
