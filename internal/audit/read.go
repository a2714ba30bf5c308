package audit

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Events narrows the log by a filter.
func Events(ctx context.Context, filter *model.AuditFilter) *rows.Query[*ent.AuditEvent] {
	f := rows.Value(filter)
	return rows.From[*ent.AuditEvent](ctx).InOrganization(f.OrganizationID.Value()).
		Equal("actorId", f.ActorID.Value()).Equal("targetUserId", f.TargetUserID.Value()).
		Equal("subject", f.Subject.Value()).Equal("subjectId", f.SubjectID.Value()).
		Equal("action", f.Action.Value()).Equal("allowed", f.Allowed.Value()).
		Between(policy.CreatedAt, f.Since.Value(), f.Until.Value())
}

// Details returns an event's facts, and those of its changes that the viewer may read.
func Details(ctx context.Context, event *ent.AuditEvent) (map[string]any, error) {
	details := map[string]any{}
	for name, fact := range event.Facts {
		details[name] = fact
	}
	subject := guard.Policy(ctx).Subject(event.Subject)
	if subject == nil || len(event.Changes) == 0 {
		return details, nil
	}
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	row, err := guard.First[policy.Row](guard.Follow(ctx, event, &policy.Link{
		Target: subject, Local: guard.SubjectOf(ctx, event).Column("subjectId"), Remote: subject.Column(policy.ID),
	}))
	if err != nil {
		return nil, err
	}
	for field, difference := range event.Changes {
		// With the row gone or out of sight, only a rule that holds for every row can vouch for it.
		shown := access.ReadsEverywhere(subject, field, rows.Value(event.OrganizationID))
		if row != nil {
			if shown, err = guard.Shows(ctx, row, field); err != nil {
				return nil, err
			}
		}
		if shown {
			details[field] = difference
		}
	}
	return details, nil
}
