package rows

import (
	"context"
	"slices"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ids"
)

func subjectOf[T policy.Row](ctx context.Context) *policy.Subject {
	var none T
	return guard.SubjectOf(ctx, none)
}

// Get returns a row that the viewer may read. Any other id gets fault.Hidden.
func Get[T policy.Row](ctx context.Context, id string) (T, error) {
	return guard.First[T](get(ctx, policy.Read, subjectOf[T](ctx), id))
}

// Locked is Get, and keeps others from changing the row until the transaction ends.
func Locked[T policy.Row](ctx context.Context, id string) (T, error) {
	return guard.First[T](get(ctx, policy.Read, subjectOf[T](ctx), id, guard.ForUpdate))
}

// Hold is Locked for a row that an action is about to change.
// It refuses before any input is judged unless the viewer may do the action.
func Hold[T policy.Row](ctx context.Context, action, id string) (T, error) {
	var none T
	row, err := guard.First[T](get(ctx, action, subjectOf[T](ctx), id, guard.ForUpdate))
	if err != nil {
		return none, err
	}
	if err := guard.Require(ctx, action, row); err != nil {
		return none, err
	}
	return row, nil
}

// Referenced returns a row that the viewer may name in an input, though perhaps not read.
func Referenced[T policy.Row](ctx context.Context, id string) (T, error) {
	row, err := guard.Referenced(ctx, subjectOf[T](ctx), id)
	return guard.First[T]([]policy.Row{row}, err)
}

// Delete deletes a row as the viewer, and returns its id.
func Delete[T policy.Row](ctx context.Context, id string) (*string, error) {
	row, err := Hold[T](ctx, policy.Delete, id)
	if err != nil {
		return nil, err
	}
	return &id, ent.FromContext(ctx).Remove(ctx, row.RowType(), id)
}

// Node is Get for an id of any type.
func Node(ctx context.Context, id string) (ent.Node, error) {
	p := guard.Policy(ctx)
	prefix, _ := ids.Prefix(id)
	subject := p.Catalog.WithPrefix(prefix)
	if subject == nil || p.Subject(subject.Name) == nil {
		return nil, fault.Hidden(fault.Attempt{Action: policy.Read, Subject: "Node"})
	}
	return guard.First[ent.Node](get(ctx, policy.Read, subject, id))
}

func get(ctx context.Context, action string, subject *policy.Subject, id string, shape ...func(*sql.Selector)) ([]policy.Row, error) {
	byID := guard.Where(policy.OneOf(subject.Column(policy.ID), id))
	found, err := ent.FromContext(ctx).Select(ctx, subject.Name, append(shape, byID)...)
	if err == nil && len(found) == 0 {
		err = fault.Hidden(fault.Attempt{Action: action, Subject: subject.Name, SubjectID: id})
	}
	return found, err
}

// RequireAll refuses unless the viewer may read every row that a list in an input names.
func RequireAll[T policy.Row](ctx context.Context, field string, ids []string) error {
	if len(ids) > MaxPageSize {
		return fault.Invalidf(field, "A list can name at most %d rows.", MaxPageSize)
	}
	subject, distinct := subjectOf[T](ctx), slices.Compact(slices.Sorted(slices.Values(ids)))
	readable, err := ent.FromContext(ctx).Count(ctx, subject.Name, guard.Where(policy.OneOf(subject.Column(policy.ID), distinct...)))
	if err == nil && readable < len(distinct) {
		return fault.Hidden(fault.Attempt{Action: policy.Read, Subject: subject.Name})
	}
	return err
}

// Lookup returns a row that the viewer may read, or nil. It is batched with edges that lead to the same type.
func Lookup[T policy.Row](ctx context.Context, id string) (T, error) {
	return guard.First[T](lookup[T](ctx, id))
}

// bareID stands in for a row of which only an id is known.
type bareID string

func (bareID) RowType() string                  { return "" }
func (id bareID) Attribute(string) policy.Value { return string(id) }

// LookupAll returns those of the rows that the viewer may read, by id.
func LookupAll[T policy.Row](ctx context.Context, ids []string) (map[string]T, error) {
	siblings := make([]policy.Row, len(ids))
	for i, id := range ids {
		siblings[i] = bareID(id)
	}
	guard.Remember(ctx, siblings)
	found := map[string]T{}
	for _, id := range ids {
		linked, err := lookup[T](ctx, id)
		if err != nil {
			return nil, err
		}
		for _, row := range linked {
			found[id] = row.(T)
		}
	}
	return found, nil
}

func lookup[T policy.Row](ctx context.Context, id string) ([]policy.Row, error) {
	subject := subjectOf[T](ctx)
	key := subject.Column(policy.ID)
	return guard.Follow(ctx, bareID(id), &policy.Link{Target: subject, Local: key, Remote: key})
}
