package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type auditFields struct{}

func (Root) AuditEvent() generated.AuditEventResolver { return auditFields{} }

func (query) AuditEvents(ctx context.Context, first *int, after *string, filter *model.AuditFilter, orderBy rows.Order) (*model.AuditEventConnection, error) {
	return audit.OnlyReads(ctx, audit.Events(ctx, filter), rows.Value(filter).Reads.Value()).Page(first, after, orderBy.By())
}

func (auditFields) Actor(ctx context.Context, event *ent.AuditEvent) (*ent.User, error) {
	return guard.Named[*ent.User](ctx, event, "actorId")
}

func (auditFields) TargetUser(ctx context.Context, event *ent.AuditEvent) (*ent.User, error) {
	return guard.Named[*ent.User](ctx, event, "targetUserId")
}

func (auditFields) Organization(ctx context.Context, event *ent.AuditEvent) (*ent.Organization, error) {
	return guard.Named[*ent.Organization](ctx, event, policy.OrganizationID)
}

func (auditFields) Details(ctx context.Context, event *ent.AuditEvent) (any, error) {
	return audit.Details(ctx, event)
}
