package member

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// placeFor settles the role, organization and location that the viewer means for a new membership or
// invitation. The returned context marks the defaults among them, which are not the viewer's doing.
func placeFor(ctx context.Context, subject string, role, organizationID, locationID graphql.Omittable[*string]) (context.Context, Place, error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, Place{}, err
	}
	p := access.Policy
	place := Place{Role: p.Role(rows.Value(role.Value())), OrganizationID: rows.Value(organizationID.Value()), LocationID: rows.Value(locationID.Value())}
	if place.Role == nil {
		place.Role, ctx = p.Settings.DefaultRole, guard.Supplied(ctx, policy.RoleColumn)
	}
	if place.Role == nil {
		return nil, place, fault.Invalidf(policy.RoleColumn, "Say which role to give.")
	}
	if err := requireAssigns(ctx, policy.Create, subject, place.Role); err != nil {
		return nil, place, err
	}
	if id := organizationID.Value(); id != nil {
		_, err = rows.Referenced[*ent.Organization](ctx, *id)
	} else if place.Role.Scope == policy.ScopeOrganization && !organizationID.IsSet() {
		place.OrganizationID, err = guard.DefaultOrganization(ctx, p.Subject(subject), place.LocationID)
	}
	if err != nil {
		return nil, place, err
	}
	if place.Role.Scope == policy.ScopeOrganization && !locationID.IsSet() {
		place.LocationID, ctx = guard.DefaultLocation(access, place.OrganizationID), guard.Supplied(ctx, policy.LocationID)
	}
	return ctx, place, place.check()
}

func requireAssigns(ctx context.Context, action, subject string, role *policy.Role) error {
	access, err := guard.Access(ctx)
	if err != nil || access.Assigns(role) {
		return err
	}
	attempt := fault.Attempt{Action: action, Subject: subject, Field: policy.RoleColumn}
	return fault.Refused(attempt, "Your role cannot give the role "+role.Label+".").On(policy.RoleColumn)
}

func (p Place) check() error {
	switch inOrganization := p.Role.Scope == policy.ScopeOrganization; {
	case inOrganization && p.OrganizationID == "":
		return fault.Invalidf(policy.OrganizationID, "The role %s is held in an organization. Say which.", p.Role.Label)
	case !inOrganization && p.OrganizationID != "":
		return fault.Invalidf(policy.OrganizationID, "The role %s is held outside any organization.", p.Role.Label)
	case !inOrganization && p.LocationID != "":
		return fault.Invalidf(policy.LocationID, "The role %s is held at no location.", p.Role.Label)
	}
	return nil
}
