package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	entactivity "github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/activity"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) Activity(ctx context.Context, id string) (*ent.Activity, error) {
	return rows.Get[*ent.Activity](ctx, id)
}

func (query) Activities(ctx context.Context, first *int, after *string, filter *model.ActivityFilter, orderBy rows.Order) (*model.ActivityConnection, error) {
	return activity.Activities(ctx, filter).Page(first, after, orderBy.By())
}

func (query) ActivityReport(ctx context.Context, filter *model.ActivityFilter, groupBy *model.ActivityGrouping) (*model.ActivityReport, error) {
	return activity.Report(ctx, filter, groupBy)
}

func (mutation) LogActivity(ctx context.Context, input model.LogActivityInput) (*ent.Activity, error) {
	return activity.Log(ctx, input)
}

func (mutation) LogActivities(ctx context.Context, inputs []*model.LogActivityInput) ([]*ent.Activity, error) {
	return activity.LogAll(ctx, inputs)
}

func (mutation) UpdateActivity(ctx context.Context, id string, input model.UpdateActivityInput) (*ent.Activity, error) {
	return activity.Update(ctx, id, input)
}

func (mutation) ReviewActivity(ctx context.Context, id string, status membership.ApprovalStatus) (*ent.Activity, error) {
	return activity.Review(ctx, id, entactivity.Status(status))
}

func (mutation) DeleteActivity(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Activity](ctx, id)
}
