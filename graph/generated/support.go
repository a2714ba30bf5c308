// Package generated is gqlgen's executor. The files without "generated" in their names are written by hand:
// they stand in for parts of gqlgen's runtime, which pays on every row for concurrency and @defer. See graph/generator.
package generated

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Run is what the stand-ins know about one operation.
type Run struct {
	// Plain reports whether a field needs no check for this viewer, whatever its row.
	Plain func(context.Context, graphql.CollectedField) bool
	// Errors must count the errors so far.
	Errors int

	selections map[selectionKey]*selection
	answered   map[answerKey]graphql.Marshaler
}

type answerKey struct {
	selection *ast.Selection
	row       policy.Row
}

const runExtension = "fieldgate"

// Attach must precede the operation's execution.
func (r *Run) Attach(operation *graphql.OperationContext) {
	operation.Stats.SetExtension(runExtension, r)
}

// Forget drops the answers so far, for when the viewer or the rows may have changed.
func (r *Run) Forget() { r.answered = nil }

func runOf(operation *graphql.OperationContext) *Run {
	return operation.Stats.GetExtension(runExtension).(*Run)
}

// marshalSliceInOrder stands in for graphql.MarshalSliceConcurrently. The elements take turns with one context.
func marshalSliceInOrder(ctx context.Context, length int, _ int64, _ bool, element func(context.Context, int) graphql.Marshaler) graphql.Array {
	list, index := make(graphql.Array, length), 0
	ctx = graphql.WithFieldContext(ctx, &graphql.FieldContext{Index: &index})
	for index = range list {
		list[index] = element(ctx, index)
	}
	return list
}

// resolveField stands in for graphql.ResolveField. Most of an answer needs no check, and a context
// of its own and a pass through the middleware would cost such a field more than reading it.
func resolveField[T any](
	ctx context.Context, operation *graphql.OperationContext, field graphql.CollectedField,
	describe func(context.Context, graphql.CollectedField) (*graphql.FieldContext, error),
	resolve func(context.Context) (any, error), directives func(context.Context, graphql.Resolver) graphql.Resolver,
	marshal func(context.Context, ast.SelectionSet, T) graphql.Marshaler, recoverFromPanic, nonNull bool,
) graphql.Marshaler {
	run := runOf(operation)
	if len(field.Definition.Arguments) > 0 || directives != nil || !run.Plain(ctx, field) {
		return graphql.ResolveField(ctx, operation, field, describe, resolve, directives, marshal, recoverFromPanic, nonNull)
	}
	value, err := resolve(ctx)
	typed, ok := value.(T)
	if ok && err == nil && len(field.Selections) == 0 {
		return marshal(ctx, nil, typed)
	}
	// Rows of a list often lead to the same row, such as their location, which is then answered once.
	var key answerKey
	if row, isRow := value.(policy.Row); isRow && err == nil && len(field.Selections) > 0 {
		key = answerKey{&field.Selections[0], row}
		if answer, known := run.answered[key]; known {
			return answer
		}
	}
	errorsBefore := run.Errors
	answer := graphql.ResolveField(ctx, operation, field, describe, resolved(value, err), nil, marshal, recoverFromPanic, nonNull)
	// An error has a path, so each place must report its own.
	if key.row != nil && run.Errors == errorsBefore {
		if run.answered == nil {
			run.answered = map[answerKey]graphql.Marshaler{}
		}
		run.answered[key] = answer
	}
	return answer
}

func resolved(value any, err error) func(context.Context) (any, error) {
	return func(context.Context) (any, error) { return value, err }
}
