package graph

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/idempotency"
	"github.com/fieldgate/fieldgate/internal/store"
)

// claimKey ties an idempotency key to a mutation, before any of its fields runs. A query has no effect to repeat.
func (e *execution) claimKey(ctx context.Context, operation *graphql.OperationContext, key string) error {
	if key == "" || operation.Operation.Operation != ast.Mutation || e.roots == 0 {
		return nil
	}
	for _, field := range graphql.CollectFields(operation, operation.Operation.SelectionSet, []string{"Mutation"}) {
		if !sdl.IsMeta(field.Name) && !e.api.takesKey(field.Definition) {
			return fault.Invalidf(idempotency.Header, "%s takes no %s. Send it without the header.", field.Name, idempotency.Header)
		}
	}
	request, err := json.Marshal([]any{e.contextName(), operation.RawQuery, operation.Operation.Name, operation.Variables})
	if err == nil {
		e.key, err = idempotency.Claim(ctx, e.viewer.User.ID, key, request)
	}
	return err
}

// takesKey reports whether a mutation has a user to scope a key to, and a result that can be kept without its content.
func (api *API) takesKey(field *ast.FieldDefinition) bool {
	result := api.schema.Types[field.Type.Name()]
	bare := result.Kind == ast.Enum || slices.Contains([]string{"ID", "Int", "Float", "Boolean"}, result.Name)
	return !sdl.RootOf(field).Public && (bare || api.policy.Subject(result.Name) != nil)
}

// contextName holds what the client chose to act in, which a new token or session does not change.
func (e *execution) contextName() (name string) {
	if !e.api.policy.Settings.Combined {
		name = e.identity.MembershipID
	}
	for _, seat := range e.viewer.Access.Actor.Seats {
		if seat.Role.Scope == policy.ScopePlatform {
			name += seat.OrganizationID
		}
	}
	return name
}

// mutate runs a mutation field in its transaction or, where the key says that it has run, reads its result again.
func (e *execution) mutate(ctx context.Context, field *graphql.FieldContext, work func(context.Context) (any, error)) (any, error) {
	if e.key == nil {
		return store.WriteValue(ctx, work)
	}
	result, earlier, err := e.key.Once(ctx, field.Field.Alias, work)
	if earlier == "" {
		return result, err
	}
	// The request that had the effect may have changed the viewer's standing since this one began.
	if e.viewer, e.anonymous = auth.Authenticate(ctx, e.identity); e.anonymous != nil {
		return nil, e.anonymous
	}
	for method := range reflect.TypeFor[generated.MutationResolver]().Methods() {
		if strings.EqualFold(method.Name, field.Field.Name) {
			return earlier.Read(auth.WithViewer(ctx, e.viewer), method.Type.Out(0))
		}
	}
	return nil, fmt.Errorf("graph: no resolver is named after %s", field.Field.Name)
}
