package graph

import (
	"context"
	"fmt"
	"reflect"
	"sync/atomic"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// resolveField is the one middleware around every field. It enforces the directives and the policy's field rules.
func (e *execution) resolveField(ctx context.Context, next graphql.Resolver) (any, error) {
	field := graphql.GetFieldContext(ctx)
	if sdl.IsMeta(field.Object) || field.Field.Name == "__typename" {
		return next(ctx)
	}
	if sdl.IsMeta(field.Field.Name) {
		return e.introspect(field), nil
	}
	if field.Object == "Query" || field.Object == "Mutation" {
		return e.resolveRoot(ctx, field, next)
	}
	if subject := e.api.policy.Catalog.Subject(field.Object); subject != nil && !field.Field.Definition.Type.NonNull {
		if err := requireShown(ctx, subject, field); err != nil {
			return nil, err
		}
	}
	if len(field.Field.Arguments) == 0 {
		return next(ctx)
	}
	narrowed, err := e.admitArguments(ctx, field, sdl.Root{Action: policy.Read, Subject: sdl.Listed(field.Field.Definition)}, 0)
	if err != nil {
		return nil, err
	}
	scope := newScope(ctx, narrowed)
	defer scope.become(ctx)
	return next(scope)
}

// isPlain reports whether resolveField would let a field with no arguments through on every row.
// It is false for a field that is asked of an interface, since the row's own type decides.
func (e *execution) isPlain(ctx context.Context, field graphql.CollectedField) bool {
	plain, known := e.plain[field.Definition]
	if owner := field.ObjectDefinition; !known && e.plain != nil {
		plain = owner.Kind == ast.Object && owner != e.api.schema.Query && owner != e.api.schema.Mutation
		if subject := e.api.policy.Catalog.Subject(owner.Name); plain && subject != nil && !field.Definition.Type.NonNull {
			access, err := guard.Access(ctx)
			plain = err == nil && policy.Is(access.Shows(subject, field.Name), policy.Always)
		}
		e.plain[field.Definition] = plain
	}
	return plain
}

func requireShown(ctx context.Context, subject *policy.Subject, field *graphql.FieldContext) error {
	access, err := guard.Access(ctx)
	if err != nil || policy.Is(access.Shows(subject, field.Field.Name), policy.Always) {
		return err
	}
	row, ok := rowIn(field.Parent.Result)
	if !ok {
		return fmt.Errorf("graph: %s.%s has no row to decide on", field.Object, field.Field.Name)
	}
	if shown, err := guard.Shows(ctx, row, field.Field.Name); shown || err != nil {
		return err
	}
	if err := guard.Require(ctx, policy.Read, row, field.Field.Name); err != nil {
		return err
	}
	return fault.Hidden(fault.Attempt{Action: policy.Read, Subject: subject.Name, Field: field.Field.Name})
}

// rowIn finds the row in a field's result. gqlgen holds a list's element by a pointer to it.
func rowIn(result any) (policy.Row, bool) {
	if row, ok := result.(policy.Row); ok {
		return row, true
	}
	if pointer := reflect.ValueOf(result); pointer.Kind() == reflect.Pointer && !pointer.IsNil() {
		row, ok := pointer.Elem().Interface().(policy.Row)
		return row, ok
	}
	return nil, false
}

// scope is a context whose values can be replaced. gqlgen hands a field's children the context that its
// resolver got, but they must not inherit the resolver's transaction or its narrowed access.
type scope struct {
	context.Context
	values atomic.Pointer[context.Context]
}

func newScope(lifetime, values context.Context) *scope {
	s := &scope{Context: lifetime}
	s.become(values)
	return s
}

func (s *scope) become(values context.Context) { s.values.Store(&values) }

func (s *scope) Value(key any) any { return (*s.values.Load()).Value(key) }
