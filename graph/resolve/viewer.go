package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type (
	viewerFields  struct{}
	contextFields struct{}
	sessionFields struct{}
)

func (Root) Viewer() generated.ViewerResolver               { return viewerFields{} }
func (Root) Context() generated.ContextResolver             { return contextFields{} }
func (Root) ActiveSession() generated.ActiveSessionResolver { return sessionFields{} }

func (query) Viewer(ctx context.Context) (*auth.Viewer, error) { return auth.ViewerFrom(ctx), nil }

func (query) Node(ctx context.Context, id string) (ent.Node, error) { return rows.Node(ctx, id) }

func (query) Roles(ctx context.Context) ([]*model.RoleInfo, error) { return member.Roles(ctx) }

func (viewerFields) ActiveSessions(ctx context.Context, _ *auth.Viewer) ([]*ent.ActiveSession, error) {
	return account.ActiveSessions(ctx)
}

func (sessionFields) Current(ctx context.Context, session *ent.ActiveSession) (bool, error) {
	return session.ID == auth.ViewerFrom(ctx).SessionID, nil
}

func (contextFields) Organization(ctx context.Context, c *auth.Context) (*ent.Organization, error) {
	return rows.Lookup[*ent.Organization](ctx, c.Seat.OrganizationID)
}

func (contextFields) Location(ctx context.Context, c *auth.Context) (*ent.Location, error) {
	if c.Membership == nil {
		return nil, nil
	}
	return c.Membership.Location(ctx)
}

func (contextFields) WorkingLocation(ctx context.Context, c *auth.Context) (*ent.Location, error) {
	return rows.Lookup[*ent.Location](ctx, c.Seat.LocationID)
}

func (query) Notifications(ctx context.Context, first *int, after *string, unread *bool) (*model.NotificationConnection, error) {
	return rows.From[*ent.Notification](ctx).IsNull("readAt", unread).Page(first, after, rows.Newest)
}

func (mutation) MarkNotificationsRead(ctx context.Context, ids []string) (*int, error) {
	return nullable(notify.MarkRead(ctx, ids))
}
