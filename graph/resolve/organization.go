package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/organization"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type organizationFields struct{}

func (Root) Organization() generated.OrganizationResolver { return organizationFields{} }

func (query) Organization(ctx context.Context, id string) (*ent.Organization, error) {
	return rows.Get[*ent.Organization](ctx, id)
}

func (query) Organizations(ctx context.Context, first *int, after, search *string, orderBy rows.Order) (*model.OrganizationConnection, error) {
	return rows.From[*ent.Organization](ctx).Search(search, "name").Page(first, after, orderBy.By("name"))
}

func (query) Location(ctx context.Context, id string) (*ent.Location, error) {
	return rows.Get[*ent.Location](ctx, id)
}

func (query) Locations(ctx context.Context, first *int, after, search *string, orderBy rows.Order) (*model.LocationConnection, error) {
	return rows.From[*ent.Location](ctx).Search(search, "name").Page(first, after, orderBy.By("name"))
}

func (organizationFields) MemberCount(ctx context.Context, o *ent.Organization) (*int, error) {
	return nullable(member.Count(ctx, o.ID))
}

func (organizationFields) Locations(ctx context.Context, o *ent.Organization, first *int, after *string, orderBy rows.Order) (*model.LocationConnection, error) {
	return rows.From[*ent.Location](ctx).Equal(policy.OrganizationID, o.ID).Page(first, after, orderBy.By("name"))
}

func (organizationFields) Memberships(ctx context.Context, o *ent.Organization, first *int, after *string, filter *model.MembershipFilter, orderBy rows.Order) (*model.MembershipConnection, error) {
	return member.Memberships(ctx, filter).Equal(policy.OrganizationID, o.ID).Page(first, after, orderBy.By())
}

func (mutation) CreateOrganization(ctx context.Context, input model.CreateOrganizationInput) (*ent.Organization, error) {
	return organization.Create(ctx, input)
}

func (mutation) UpdateOrganization(ctx context.Context, id string, input model.UpdateOrganizationInput) (*ent.Organization, error) {
	return organization.Update(ctx, id, input)
}

func (mutation) DeleteOrganization(ctx context.Context, id, confirmName string) (*string, error) {
	return &id, organization.Delete(ctx, id, confirmName)
}

func (mutation) CreateLocation(ctx context.Context, input model.CreateLocationInput) (*ent.Location, error) {
	return organization.CreateLocation(ctx, input)
}

func (mutation) UpdateLocation(ctx context.Context, id string, input model.UpdateLocationInput) (*ent.Location, error) {
	return organization.UpdateLocation(ctx, id, input)
}

func (mutation) DeleteLocation(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Location](ctx, id)
}
