package member

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/predicate"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// These checks run after the write that they judge, which their error then rolls back.
// That way permission is settled first, and a limit tells nothing to someone who had no say.

func checkLimits(ctx context.Context, m *ent.Membership) error {
	ctx = door.Open(ctx, door.HiddenRows)
	p, memberships := guard.Policy(ctx), ent.FromContext(ctx).Membership
	held, err := memberships.Query().Where(membership.UserID(m.UserID)).All(ctx)
	if err != nil {
		return err
	}
	role, here, holders := p.Role(m.Role), 0, 0
	locations, organizations := map[string]bool{}, map[string]bool{}
	for _, other := range held {
		if m.OrganizationID != nil && rows.Value(other.OrganizationID) == *m.OrganizationID {
			here++
		}
		if other.LocationID != nil {
			locations[*other.LocationID] = true
		}
		if other.OrganizationID != nil && other.Role == m.Role {
			organizations[*other.OrganizationID] = true
		}
	}
	if role.HoldersPerOrganization > 0 && m.OrganizationID != nil {
		if holders, err = memberships.Query().Where(membership.OrganizationID(*m.OrganizationID), membership.Role(m.Role)).Count(ctx); err != nil {
			return err
		}
	}
	for _, limit := range []struct {
		count, most int
		message     string
	}{
		{here, p.Settings.MembershipsPerOrganization, "This person is already a member of the organization; the most memberships that one may hold in it is"},
		{len(held), p.Settings.MembershipsPerUser, "The most memberships that a person may hold is"},
		{len(locations), p.Settings.LocationsPerUser, "The most locations that a person may belong to is"},
		{len(organizations), role.OrganizationsPerUser, "The most organizations in which a person may be " + role.Label + " is"},
		{holders, role.HoldersPerOrganization, "The most people that may be " + role.Label + " in an organization is"},
	} {
		if limit.most > 0 && limit.count > limit.most {
			return fault.New(fault.Conflict, "%s %d.", limit.message, limit.most)
		}
	}
	return nil
}

// checkSuccession refuses a change to a membership, given as it was, that left its organization
// without an admin or the platform without a platform role.
func checkSuccession(ctx context.Context, was *ent.Membership) error {
	p := guard.Policy(ctx)
	place, message := membership.OrganizationIDIsNil(), "The platform must keep at least one person in a platform role."
	if was.OrganizationID != nil {
		place, message = membership.OrganizationID(*was.OrganizationID), "An organization must keep at least one admin."
	}
	leading := p.RoleNames(func(role *policy.Role) bool { return role.Rank >= policy.Admin })
	if !slices.Contains(leading, was.Role) || was.ApprovalStatus != membership.ApprovalStatusAPPROVED || was.AwaitsProof {
		return nil
	}
	remains, err := ent.FromContext(ctx).Membership.Query().Where(place, membership.RoleIn(leading...), inForce()).
		Exist(door.Open(ctx, door.HiddenRows))
	if err == nil && !remains {
		return fault.New(fault.Conflict, "%s", message)
	}
	return err
}

func inForce() predicate.Membership {
	return membership.And(membership.ApprovalStatusEQ(membership.ApprovalStatusAPPROVED), membership.AwaitsProof(false))
}
