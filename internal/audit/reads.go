package audit

import (
	"context"
	"reflect"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/origin"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// WatchReads queues what viewers read of the subjects in the policy's auditReads. It sits on ent,
// so lists, edges, reports, exports and PDFs all pass it. Under a policy that names none, nothing is installed.
func WatchReads(client *ent.Client, p *policy.Policy) *Reads {
	reads := &Reads{wake: make(chan struct{}, 1)}
	if len(p.Settings.AuditReads) == 0 {
		return reads
	}
	client.Intercept(ent.InterceptFunc(func(next ent.Querier) ent.Querier {
		return ent.QuerierFunc(func(ctx context.Context, query ent.Query) (ent.Value, error) {
			result, err := next.Query(ctx, query)
			// What a change reads in order to be made is covered by that change's own event.
			if of, ok := query.(interface{ RowType() string }); ok && err == nil && !door.IsOpen(ctx) && !store.Writing(ctx) &&
				slices.Contains(p.Settings.AuditReads, of.RowType()) {
				reads.note(ctx, p.Catalog.Subject(of.RowType()), result)
			}
			return result, err
		})
	}))
	return reads
}

func (r *Reads) note(ctx context.Context, subject *policy.Subject, result ent.Value) {
	viewer, list := auth.ViewerFrom(ctx), reflect.ValueOf(result)
	// A count or a test for existence shows no row's data.
	if viewer == nil || list.Kind() != reflect.Slice || list.Len() == 0 {
		return
	}
	reading, shown, now := rows.ReadingOf(ctx), list.Len(), clock.Now(ctx)
	if reading.PageSize != nil {
		shown = min(shown, *reading.PageSize)
	}
	key := readKey{origin: origin.From(ctx), actorID: viewer.User.ID, subject: subject.Name, organizationID: HomeOf(viewer)}
	if !list.Type().Elem().Implements(reflect.TypeFor[policy.Row]()) {
		if reading.OrganizationID != "" {
			key.organizationID = reading.OrganizationID
		}
		r.add(key, now, "")
		return
	}
	for i := range shown {
		row := list.Index(i).Interface().(policy.Row)
		if guard.IDOf(row) == key.actorID || subject.Traits.Owner != "" && guard.Text(row, subject.Traits.Owner) == key.actorID {
			continue
		}
		if subject.OrganizationColumn() != nil {
			key.organizationID = guard.OrganizationOf(subject, row)
		}
		r.add(key, now, guard.IDOf(row))
	}
}
