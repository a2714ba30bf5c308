// Package generated is gqlgen's executor. Only this file is written by hand.
package generated

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
)

// marshalSliceInOrder stands in for graphql.MarshalSliceConcurrently; see graph/generator.
func marshalSliceInOrder(ctx context.Context, length int, _ int64, _ bool, element func(context.Context, int) graphql.Marshaler) graphql.Array {
	list := make(graphql.Array, length)
	for i := range list {
		list[i] = element(graphql.WithFieldContext(ctx, &graphql.FieldContext{Index: &i}), i)
	}
	return list
}

// PlainFields is the name, in an operation's Stats, of a Plain.
const PlainFields = "plain fields"

// Plain reports whether a field needs no check for this viewer, whatever its row.
type Plain func(context.Context, graphql.CollectedField) bool

// resolveField stands in for graphql.ResolveField. Most of an answer is scalars that need no check,
// and giving each a context of its own and a pass through the middleware costs more than reading it.
// One that fails is resolved again the long way, so that its error has a path.
func resolveField[T any](
	ctx context.Context, operation *graphql.OperationContext, field graphql.CollectedField,
	describe func(context.Context, graphql.CollectedField) (*graphql.FieldContext, error),
	resolve func(context.Context) (any, error), directives func(context.Context, graphql.Resolver) graphql.Resolver,
	marshal func(context.Context, ast.SelectionSet, T) graphql.Marshaler, recoverFromPanic, nonNull bool,
) graphql.Marshaler {
	if len(field.Selections) == 0 && len(field.Definition.Arguments) == 0 && directives == nil {
		if plain, ok := operation.Stats.GetExtension(PlainFields).(Plain); ok && plain(ctx, field) {
			value, err := resolve(ctx)
			if typed, ok := value.(T); ok && err == nil {
				return marshal(ctx, nil, typed)
			}
		}
	}
	return graphql.ResolveField(ctx, operation, field, describe, resolve, directives, marshal, recoverFromPanic, nonNull)
}
