package graph

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/handler/lru"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/graph/resolve"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/store"
)

// API executes operations under one policy.
type API struct {
	policy     *policy.Policy
	keys       *auth.Keyring
	schema     *ast.Schema
	views      *sdl.Views
	executable graphql.ExecutableSchema
	// Every viewer's documents are validated against the one full schema, so they can share a cache.
	documents *lru.LRU[*ast.QueryDocument]
}

// New returns the API of a policy.
func New(p *policy.Policy, keys *auth.Keyring) *API {
	schema := sdl.Served(p)
	return &API{
		policy: p, keys: keys, schema: schema, views: sdl.NewViews(p), documents: lru.New[*ast.QueryDocument](cachedDocuments),
		executable: generated.NewExecutableSchema(generated.Config{Schema: schema, Resolvers: resolve.Root{Sessions: account.Sessions{Keys: keys}}}),
	}
}

// Request is one operation.
type Request struct {
	Query, OperationName string
	Variables            map[string]any
	// AccessToken is empty for a request that comes with none.
	AccessToken string
	// Identity stands in for AccessToken, for a caller in this process that has already recognised the session.
	Identity *auth.Identity
	// IdempotencyKey makes a mutation that is sent again have no second effect.
	IdempotencyKey string
	// QueriesOnly refuses a mutation.
	QueriesOnly bool
}

// Response is the answer, with the HTTP status that it deserves.
type Response struct {
	Errors gqlerror.List
	Data   json.RawMessage

	Status int
	// Malformed marks a request that was not valid GraphQL, whose status depends on the media type.
	Malformed  bool
	RetryAfter time.Duration
}

// Execute runs an operation. Its context must come from the application, with the database and the engine attached.
func (api *API) Execute(ctx context.Context, request Request) *Response {
	operation, rejection := api.prepare(ctx, request)
	if rejection != nil {
		return rejection
	}
	if request.QueriesOnly && operation.Operation.Operation != ast.Query {
		return Failure(ctx, http.StatusMethodNotAllowed, fault.New(fault.Invalid, "A mutation must be sent with POST."))
	}
	begin := store.Read
	if operation.Operation.Operation == ast.Mutation {
		begin = store.ReadThenWrite
	}
	ctx, done := begin(ctx)
	defer done()
	run := &execution{api: api}
	run.authenticate(ctx, request)
	if err := run.admit(operation, request.AccessToken != "" || request.Identity != nil); err != nil {
		return Failure(ctx, statusOf(fault.From(err)), err)
	}
	if err := run.claimKey(ctx, operation, request.IdempotencyKey); err != nil {
		return Failure(ctx, statusOf(fault.From(err)), err)
	}
	return run.execute(ctx, operation)
}

// JSON returns the response's body.
func (r *Response) JSON() []byte {
	// The data is JSON already, and json.Marshal would scan all of it again.
	body := append(make([]byte, 0, len(r.Data)+16), '{')
	if len(r.Errors) > 0 {
		encoded, _ := json.Marshal(r.Errors)
		body = append(append(body, `"errors":`...), encoded...)
		if r.Data != nil {
			body = append(body, ',')
		}
	}
	if r.Data != nil {
		body = append(append(body, `"data":`...), r.Data...)
	}
	return append(body, '}')
}
