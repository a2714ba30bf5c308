package guard

import (
	"context"
	"errors"
	"fmt"

	"entgo.io/ent"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
)

// Privacy is the ent privacy policy of every entity.
type Privacy struct{}

// restrictable is what the generator adds to each ent query.
type restrictable interface {
	RowType() string
	Restrict(func(*sql.Selector))
}

// EvalQuery limits a query to the rows that the viewer may read.
func (Privacy) EvalQuery(ctx context.Context, q ent.Query) error {
	if door.IsOpen(ctx) {
		return nil
	}
	access, err := Access(ctx)
	if err != nil {
		return err
	}
	query, ok := q.(restrictable)
	if !ok {
		return fmt.Errorf("guard: cannot restrict %T", q)
	}
	query.Restrict(Where(access.Where(policy.Read, access.Policy.Catalog.Subject(query.RowType()), "")))
	return nil
}

// EvalMutation refuses a change unless the viewer may make all of it.
func (Privacy) EvalMutation(ctx context.Context, m ent.Mutation) error {
	w, _ := ctx.Value(writeKey{}).(*write)
	if w == nil || w.mutation != m {
		return errors.New("guard: the ent client lacks guard.Hook")
	}
	if door.IsOpen(ctx) {
		return nil
	}
	return w.check(ctx)
}
