package graph

import (
	"context"
	"net/http"
	"strconv"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/parser"
	"github.com/vektah/gqlparser/v2/validator"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

const (
	cachedDocuments = 1000
	// Longer documents are mostly one-offs with their data written inline.
	maxCachedDocument = 8 << 10
	maxReportedErrors = 100
)

// prepare parses and validates a request and checks it against the limits, all without the database.
func (api *API) prepare(ctx context.Context, request Request) (*graphql.OperationContext, *Response) {
	document, rejection := api.document(ctx, request.Query)
	if rejection != nil {
		return nil, rejection
	}
	operation := document.Operations.ForName(request.OperationName)
	if operation == nil {
		return nil, malformed(gqlerror.Errorf("The document must hold one operation, or one that operationName names."))
	}
	variables, err := validator.VariableValues(api.schema, operation, request.Variables)
	if err != nil {
		problem := gqlerror.WrapIfUnwrapped(err)
		problem.Message = problem.Path.String() + ": " + problem.Message
		problem.Extensions = map[string]any{"field": lastName(problem.Path)}
		if row, inList := rowOf(problem.Path); inList {
			problem.Extensions["key"] = strconv.Itoa(row)
		}
		problem.Path = nil
		return nil, malformed(problem)
	}
	if problem := checkNulls(operation, variables); problem != nil {
		return nil, malformed(problem)
	}
	if err := checkCost(operation, variables); err != nil {
		return nil, Failure(ctx, http.StatusBadRequest, err)
	}
	return &graphql.OperationContext{
		RawQuery: request.Query, OperationName: request.OperationName, Doc: document, Operation: operation, Variables: variables,
	}, nil
}

func (api *API) document(ctx context.Context, query string) (*ast.QueryDocument, *Response) {
	if document, cached := api.documents.Get(ctx, query); cached {
		return document, nil
	}
	if err := checkTokens(query); err != nil {
		return nil, Failure(ctx, http.StatusBadRequest, err)
	}
	document, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: query}, 2*MaxTokens)
	if err != nil {
		return nil, malformed(gqlerror.WrapIfUnwrapped(err))
	}
	// Some validation rules take more than linear time, so the document's size is settled first.
	if err := checkShape(document); err != nil {
		return nil, Failure(ctx, http.StatusBadRequest, err)
	}
	if problems := validator.ValidateWithRules(api.schema, document, nil); len(problems) > 0 {
		return nil, malformed(problems...)
	}
	if len(query) <= maxCachedDocument {
		api.documents.Add(ctx, query, document)
	}
	return document, nil
}

func malformed(problems ...*gqlerror.Error) *Response {
	problems = problems[:min(len(problems), maxReportedErrors)]
	for _, problem := range problems {
		// A suggestion could name something that is hidden from this viewer.
		problem.Message, _, _ = strings.Cut(problem.Message, " Did you mean")
		problem.Message = text.Clip(problem.Message, 500)
		if problem.Extensions == nil {
			problem.Extensions = map[string]any{}
		}
		problem.Extensions["code"] = fault.Invalid
	}
	return &Response{Errors: problems, Status: http.StatusBadRequest, Malformed: true}
}

func lastName(path ast.Path) string {
	for i := len(path) - 1; i >= 0; i-- {
		if name, ok := path[i].(ast.PathName); ok {
			return string(name)
		}
	}
	return ""
}
