package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type userFields struct{}

func (Root) User() generated.UserResolver { return userFields{} }

func (query) User(ctx context.Context, id string) (*ent.User, error) {
	return rows.Get[*ent.User](ctx, id)
}

func (query) Users(ctx context.Context, first *int, after *string, filter *model.UserFilter, orderBy rows.Order) (*model.UserConnection, error) {
	return member.Users(ctx, filter).Page(first, after, orderBy.By(account.NameColumns...))
}

func (mutation) UpdateUser(ctx context.Context, id string, input model.UpdateUserInput) (*ent.User, error) {
	return account.Update(ctx, id, input)
}

func (mutation) DeleteUser(ctx context.Context, id string) (*string, error) {
	return &id, member.DeleteUser(ctx, id)
}

func (userFields) Name(ctx context.Context, user *ent.User) (string, error) {
	return account.Name(ctx, user)
}

func (userFields) Role(ctx context.Context, user *ent.User) (*string, error) {
	standing, err := member.Standing(ctx, user, policy.RoleColumn)
	if standing == nil {
		return nil, err
	}
	return &standing.Role, nil
}

func (userFields) ApprovalStatus(ctx context.Context, user *ent.User) (*membership.ApprovalStatus, error) {
	standing, err := member.Standing(ctx, user, policy.ApprovalStatus)
	if standing == nil {
		return nil, err
	}
	return &standing.ApprovalStatus, nil
}

func (userFields) Location(ctx context.Context, user *ent.User) (*ent.Location, error) {
	standing, err := member.Standing(ctx, user, policy.LocationID)
	if standing == nil {
		return nil, err
	}
	return standing.Location(ctx)
}
