package graph

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"net/http"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/origin"
)

// Failure answers with one error and no data.
func Failure(ctx context.Context, status int, err error) *Response {
	failure := fault.From(err)
	return &Response{Errors: gqlerror.List{show(ctx, failure)}, Status: status, RetryAfter: failure.RetryAfter}
}

func statusOf(failure *fault.Error) int {
	switch failure.Code {
	case fault.Unauthenticated:
		return http.StatusUnauthorized
	case fault.Forbidden, fault.NotApproved, fault.ContextRequired:
		return http.StatusForbidden
	case fault.LimitExceeded:
		if failure.RetryAfter > 0 {
			return http.StatusTooManyRequests
		}
		return http.StatusBadRequest
	case fault.Internal:
		if failure.RetryAfter > 0 {
			return http.StatusServiceUnavailable
		}
		return http.StatusInternalServerError
	}
	return http.StatusOK
}

// present turns a field's error into what the client sees, and notes it for the status and the audit log.
func (e *execution) present(ctx context.Context, err error) *gqlerror.Error {
	e.run.Errors++
	located, field := gqlerror.WrapIfUnwrapped(err), graphql.GetFieldContext(ctx)
	failure, path := *fault.From(err), field.Path()
	// gqlgen reports an argument that it cannot read at a path below the field's.
	if len(located.Path) > len(path) {
		if _, explained := errors.AsType[*fault.Error](err); !explained {
			failure = *fault.New(fault.Invalid, "%s", located.Message)
		}
		failure.Field = lastName(located.Path)
		if row, inList := rowOf(located.Path[len(path):]); inList {
			failure = *fault.From(fault.AtIndex(&failure, row))
		}
	}
	atRoot := len(path) == 1
	// Wrong credentials in a public field are its answer, not a fault of the request's token.
	aboutCredentials := failure.Code == fault.Unauthenticated || failure.Code == fault.NotApproved
	if atRoot && (!aboutCredentials || !sdl.RootOf(field.Field.Definition).Public) {
		e.rootFailures = append(e.rootFailures, &failure)
	}
	e.noteRefusal(&failure, atRoot)
	shown := show(ctx, &failure)
	shown.Path, shown.Locations = path, located.Locations
	return shown
}

// rowOf returns the place in its list of the input object whose field a path ends at.
func rowOf(path ast.Path) (row int, inList bool) {
	if len(path) < 2 {
		return 0, false
	}
	index, inList := path[len(path)-2].(ast.PathIndex)
	return int(index), inList
}

func show(ctx context.Context, failure *fault.Error) *gqlerror.Error {
	extensions := map[string]any{"code": failure.Code}
	if failure.Field != "" {
		extensions["field"] = failure.Field
	}
	if failure.Key != "" {
		extensions["key"] = failure.Key
	}
	if len(failure.FailedConditions) > 0 {
		extensions["failedConditions"] = failure.FailedConditions
	}
	if failure.RetryAfter > 0 {
		extensions["retryAfter"] = int(math.Ceil(failure.RetryAfter.Seconds()))
	}
	if failure.Code == fault.Internal {
		extensions["requestId"] = origin.From(ctx).RequestID
		if ctx.Err() == nil {
			slog.ErrorContext(ctx, "a request failed", "error", failure.Cause)
		}
	}
	return &gqlerror.Error{Message: failure.Message, Extensions: extensions}
}
