package guard

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// One returns the row at the end of an edge. It is nil when there is none that the viewer may read.
func One[T policy.Row](ctx context.Context, row policy.Row, edge string) (T, error) {
	return First[T](Linked(ctx, row, edge))
}

// Many returns the rows at the end of an edge that the viewer may read.
func Many[T policy.Row](ctx context.Context, row policy.Row, edge string) ([]T, error) {
	rows, err := Linked(ctx, row, edge)
	return Typed[T](rows), err
}

// Named is One for a column that holds an id with no foreign key.
func Named[T policy.Row](ctx context.Context, row policy.Row, column string) (T, error) {
	var none T
	target := SubjectOf(ctx, none)
	link := &policy.Link{Target: target, Local: SubjectOf(ctx, row).Column(column), Remote: target.Column(policy.ID)}
	return First[T](Follow(ctx, row, link))
}

// First returns the first of some rows as its own type, or nil.
func First[T policy.Row](rows []policy.Row, err error) (T, error) {
	if err != nil || len(rows) == 0 {
		var none T
		return none, err
	}
	return rows[0].(T), nil
}

// Typed returns rows as their own type.
func Typed[T policy.Row](rows []policy.Row) []T {
	typed := make([]T, len(rows))
	for i, row := range rows {
		typed[i] = row.(T)
	}
	return typed
}

// Untyped is the reverse of Typed.
func Untyped[T policy.Row](typed []T, err error) ([]policy.Row, error) {
	rows := make([]policy.Row, len(typed))
	for i, row := range typed {
		rows[i] = row
	}
	return rows, err
}
