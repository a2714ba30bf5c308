package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type appealFields struct{}

func (Root) Appeal() generated.AppealResolver { return appealFields{} }

func (appealFields) Raised(ctx context.Context, a *ent.Appeal) (*money.Amount, error) {
	return nullable(giving.Total(ctx, a, "appealId"))
}

func (query) Appeal(ctx context.Context, id string) (*ent.Appeal, error) {
	return rows.Get[*ent.Appeal](ctx, id)
}

func (query) Appeals(ctx context.Context, first *int, after, search, organizationID *string) (*model.AppealConnection, error) {
	return rows.From[*ent.Appeal](ctx).InOrganization(organizationID).Search(search, "title").Page(first, after, rows.Newest)
}

func (query) PublicAppeal(ctx context.Context, publicID string) (*model.PublicAppeal, error) {
	return giving.Public(ctx, publicID)
}

func (mutation) CreateAppeal(ctx context.Context, input model.CreateAppealInput) (*ent.Appeal, error) {
	return giving.CreateAppeal(ctx, input)
}

func (mutation) UpdateAppeal(ctx context.Context, id string, input model.UpdateAppealInput) (*ent.Appeal, error) {
	return giving.UpdateAppeal(ctx, id, input)
}

func (mutation) DeleteAppeal(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Appeal](ctx, id)
}
