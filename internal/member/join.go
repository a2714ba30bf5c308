// Package member manages who holds which role: sign-up, invitations, memberships and grants.
package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Place is where a role is held. An empty id means none.
type Place struct {
	Role                       *policy.Role
	OrganizationID, LocationID string
}

// Joining is a membership about to be made.
type Joining struct {
	Place
	UserID string
	// Approved skips approval whatever the policy's setting.
	Approved    bool
	AwaitsProof bool
}

// Join makes a membership within the policy's limits. The policy judges it unless ctx came through the door.
func Join(ctx context.Context, j Joining) (*ent.Membership, error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	status := membership.ApprovalStatusPENDING
	if j.Approved || j.Role.Scope == policy.ScopePlatform || !guard.Policy(ctx).Settings.ApprovalRequired {
		status = membership.ApprovalStatusAPPROVED
	}
	create := ent.FromContext(ctx).Membership.Create().
		SetUserID(j.UserID).SetRole(j.Role.Name).SetApprovalStatus(status).SetAwaitsProof(j.AwaitsProof)
	j.apply(create.Mutation())
	created, err := create.Save(guard.Supplied(ctx, policy.UserID, policy.ApprovalStatus))
	if err != nil {
		return nil, asHeld(err)
	}
	if err := checkLimits(ctx, created); err != nil {
		return nil, err
	}
	return created, contact.Link(ctx, created.UserID)
}

// placeable is a mutation of a membership or an invitation.
type placeable interface {
	SetOrganizationID(string)
	ClearOrganizationID()
	SetLocationID(string)
	ClearLocationID()
}

func (p Place) apply(m placeable) {
	rows.SetOrClear(p.OrganizationID, m.SetOrganizationID, m.ClearOrganizationID)
	rows.SetOrClear(p.LocationID, m.SetLocationID, m.ClearLocationID)
}

func asHeld(err error) error {
	if fault.Is(err, fault.Conflict) {
		return fault.New(fault.Conflict, "This person already holds that role there.")
	}
	return err
}

// Found gives the founder role, if the policy has one, to whoever has just created an organization.
func Found(ctx context.Context, userID, organizationID string) error {
	founder := guard.Policy(ctx).Settings.Founder
	if founder == nil {
		return nil
	}
	_, err := Join(door.Open(ctx, door.Consequence), Joining{Place: Place{Role: founder, OrganizationID: organizationID}, UserID: userID, Approved: true})
	return err
}

// describe words a role where it is held, as in "Volunteer in Harbor Outreach", for its holder.
func describe(ctx context.Context, role *policy.Role, organizationID *string) (string, error) {
	if organizationID == nil {
		return role.Label, nil
	}
	organization, err := ent.FromContext(ctx).Organization.Get(door.Open(ctx, door.Consequence), *organizationID)
	if err != nil {
		return "", err
	}
	return role.Label + " in " + organization.Name, nil
}
