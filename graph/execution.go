package graph

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"slices"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/idempotency"
	"github.com/fieldgate/fieldgate/internal/store"
)

// execution is one operation being run. Fields resolve one at a time, so it needs no lock.
type execution struct {
	api      *API
	identity auth.Identity
	// viewer is nil exactly when anonymous says why.
	viewer    *auth.Viewer
	anonymous error
	// key is nil unless a mutation came with one.
	key *idempotency.Key

	// plain remembers isPlain for the viewer of the current root field.
	plain map[*ast.FieldDefinition]bool
	run   generated.Run

	roots int
	// rootFailures are the errors of root fields, and refusals those to audit.
	rootFailures, refusals []*fault.Error
}

func (e *execution) authenticate(ctx context.Context, request Request) {
	switch {
	case request.Identity != nil:
		e.identity = *request.Identity
	case request.AccessToken != "":
		e.identity, e.anonymous = e.api.keys.Verify(ctx, request.AccessToken)
	default:
		e.anonymous = fault.New(fault.Unauthenticated, "Sign in first, and send the access token as Authorization: Bearer.")
	}
	if e.anonymous == nil {
		e.viewer, e.anonymous = auth.Authenticate(ctx, e.identity)
	}
}

// admit refuses the whole operation if any part needs a viewer and there is none. A bad token does not
// stop public fields, so that an app can refresh with its expired one still attached.
func (e *execution) admit(operation *graphql.OperationContext, hasToken bool) error {
	root := e.api.schema.Query
	if operation.Operation.Operation == ast.Mutation {
		root = e.api.schema.Mutation
	}
	for _, field := range graphql.CollectFields(operation, operation.Operation.SelectionSet, []string{root.Name}) {
		if field.Name == "__typename" {
			continue
		}
		e.roots++
		needsViewer := !sdl.RootOf(field.Definition).Public && (hasToken || !sdl.IsMeta(field.Name))
		if e.anonymous != nil && (needsViewer || !fault.Is(e.anonymous, fault.Unauthenticated)) {
			return e.anonymous
		}
	}
	return nil
}

func (e *execution) execute(ctx context.Context, operation *graphql.OperationContext) *Response {
	operation.ResolverMiddleware = e.resolveField
	e.run.Plain = e.isPlain
	e.run.Attach(operation)
	operation.RootResolverMiddleware = func(ctx context.Context, next graphql.RootResolver) graphql.Marshaler { return next(ctx) }
	operation.RecoverFunc = func(_ context.Context, panicked any) error {
		return fault.From(fmt.Errorf("panic: %v\n%s", panicked, debug.Stack()))
	}
	viewer := e.viewer
	running := graphql.WithResponseContext(graphql.WithOperationContext(ctx, operation), e.present, operation.RecoverFunc)
	result := e.api.executable.Exec(running)(running)
	response := &Response{Data: result.Data, Errors: append(result.Errors, graphql.GetErrors(running)...), Status: http.StatusOK}
	if viewer != nil {
		e.auditRefusals(auth.WithViewer(ctx, viewer))
	}
	// Only an operation in which nothing succeeded is a failure at the level of HTTP.
	if failures := e.rootFailures; len(failures) > 0 && len(failures) == e.roots {
		status := statusOf(failures[0])
		if status != http.StatusOK && !slices.ContainsFunc(failures, func(f *fault.Error) bool { return statusOf(f) != status }) {
			response.Status, response.Data, response.RetryAfter = status, nil, failures[0].RetryAfter
		}
	}
	return response
}

const maxAuditedRefusals = 20

// noteRefusal keeps one refusal of each kind, so that a hidden field on 500 rows is one event.
func (e *execution) noteRefusal(refusal *fault.Error, atRoot bool) {
	same := func(other *fault.Error) bool {
		a, b := other.Attempt, refusal.Attempt
		return a.Action == b.Action && a.Subject == b.Subject && a.Field == b.Field
	}
	if refusal.Attempt.Action != "" && (atRoot || len(e.refusals) < maxAuditedRefusals && !slices.ContainsFunc(e.refusals, same)) {
		e.refusals = append(e.refusals, refusal)
	}
}

// auditRefusals has its own transaction, since that of a refused mutation is rolled back.
// Hanging up does not keep a refusal out of the log.
func (e *execution) auditRefusals(ctx context.Context) {
	if len(e.refusals) == 0 {
		return
	}
	err := store.Write(context.WithoutCancel(ctx), func(ctx context.Context) error {
		for _, refusal := range e.refusals {
			if err := audit.Refusal(ctx, refusal); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		slog.ErrorContext(ctx, "cannot audit a refusal", "error", err)
	}
}
