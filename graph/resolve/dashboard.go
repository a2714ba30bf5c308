package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/dashboard"
	"github.com/fieldgate/fieldgate/internal/model"
)

func (query) Dashboard(ctx context.Context, from, to *calendar.Date, organizationID *string) (*model.Dashboard, error) {
	return dashboard.For(ctx, dashboard.Scope{From: from, To: to, OrganizationID: organizationID})
}

func (mutation) ArrangeDashboard(ctx context.Context, cards []model.DashboardTopic) (*ent.DashboardLayout, error) {
	return dashboard.Arrange(ctx, cards)
}
