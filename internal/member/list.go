package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Users narrows the people that the viewer may read.
func Users(ctx context.Context, filter *model.UserFilter) *rows.Query[*ent.User] {
	f := rows.Value(filter)
	users, memberships := rows.From[*ent.User](ctx).Search(f.Search.Value(), account.SearchColumns...), rows.From[*ent.Membership](ctx)
	for _, part := range []struct {
		field string
		value any
	}{{policy.RoleColumn, f.Role.Value()}, {policy.ApprovalStatus, f.ApprovalStatus.Value()}, {policy.LocationID, f.LocationID.Value()}} {
		if guard.ValueOf(part.value) != nil {
			users.Where(part.field, policy.Always)
			memberships.Equal(part.field, part.value)
		}
	}
	return rows.Having(users, "memberships", memberships)
}

// Memberships narrows the memberships that the viewer may read.
func Memberships(ctx context.Context, filter *model.MembershipFilter) *rows.Query[*ent.Membership] {
	f := rows.Value(filter)
	memberships := rows.From[*ent.Membership](ctx).InOrganization(f.OrganizationID.Value()).
		Equal(policy.UserID, f.UserID.Value()).Equal(policy.RoleColumn, f.Role.Value()).
		Equal(policy.ApprovalStatus, f.ApprovalStatus.Value()).Equal(policy.LocationID, f.LocationID.Value())
	return rows.Having(memberships, "user", rows.From[*ent.User](ctx).Search(f.Search.Value(), account.SearchColumns...))
}

// Count returns how many people hold a membership in an organization that the viewer may read.
func Count(ctx context.Context, organizationID string) (int, error) {
	return rows.From[*ent.Membership](ctx).Equal(policy.OrganizationID, organizationID).CountDistinct(policy.UserID)
}

// Standing returns the membership that a field of a person is read from, or nil.
func Standing(ctx context.Context, person *ent.User, field string) (*ent.Membership, error) {
	row, err := guard.MembershipOf(ctx, person)
	if row == nil {
		return nil, err
	}
	shown, err := guard.Shows(ctx, row, field)
	if err == nil && !shown {
		err = guard.Require(ctx, policy.Read, row, field)
	}
	return guard.First[*ent.Membership]([]policy.Row{row}, err)
}

// Roles describes the policy's roles to the viewer.
func Roles(ctx context.Context) ([]*model.RoleInfo, error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	var roles []*model.RoleInfo
	for _, role := range access.Policy.Roles {
		roles = append(roles, &model.RoleInfo{Role: role.Name, Label: role.Label, Rank: role.Rank.String(), Assignable: access.Assigns(role)})
	}
	return roles, nil
}
