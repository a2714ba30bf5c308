package audit

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// OnlyReads keeps the reads that were served or, given false, every other event. Reads far outnumber the rest.
func OnlyReads(ctx context.Context, events *rows.Query[*ent.AuditEvent], only *bool) *rows.Query[*ent.AuditEvent] {
	switch {
	case only == nil:
		return events
	case *only:
		return events.Equal("action", policy.Read).Equal("allowed", true)
	}
	subject := guard.Policy(ctx).Subject(ent.TypeAuditEvent)
	served := policy.AllOf(policy.OneOf(subject.Column("action"), policy.Read), policy.In{Column: subject.Column("allowed"), Values: []policy.Value{true}})
	return events.Where("action", policy.Not{Expr: served}).Where("allowed", policy.Always)
}
