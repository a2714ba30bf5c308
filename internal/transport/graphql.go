// Package transport is the HTTP side of the server.
package transport

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/fieldgate/fieldgate/graph"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/idempotency"
	"github.com/fieldgate/fieldgate/internal/metrics"
)

// MaxBody is the size of the largest request body, in bytes.
const MaxBody = 1 << 20

const (
	mediaJSON    = "application/json"
	mediaGraphQL = "application/graphql-response+json"
)

// GraphQL serves an API by the GraphQL-over-HTTP specification.
func GraphQL(api *graph.API, counts *metrics.Metrics) http.Handler {
	persisted := newPersistedQueries()
	answer := func(w http.ResponseWriter, r *http.Request) *graph.Response {
		p, status, err := readParameters(w, r)
		if err == nil {
			status, err = persisted.resolve(&p)
		}
		if err != nil {
			return graph.Failure(r.Context(), status, err)
		}
		return api.Execute(r.Context(), graph.Request{
			Query: p.Query, OperationName: p.OperationName, Variables: p.Variables,
			AccessToken: Bearer(r), IdempotencyKey: r.Header.Get(idempotency.Header), QueriesOnly: r.Method == http.MethodGet,
		})
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		media := mediaFor(r.Header)
		if media == "" {
			refusal := fault.Invalidf("Accept", "The answer is %s or %s, and the request accepts neither.", mediaGraphQL, mediaJSON)
			respond(w, r, mediaJSON, graph.Failure(r.Context(), http.StatusNotAcceptable, refusal))
			return
		}
		response := answer(w, r)
		for _, problem := range response.Errors {
			counts.Error(fmt.Sprint(problem.Extensions["code"]))
		}
		respond(w, r, media, response)
	})
}

type parameters struct {
	Query         string         `json:"query"`
	OperationName string         `json:"operationName"`
	Variables     map[string]any `json:"variables"`
	Extensions    map[string]any `json:"extensions"`
}

func readParameters(w http.ResponseWriter, r *http.Request) (p parameters, status int, err error) {
	switch r.Method {
	case http.MethodGet:
		status, err = http.StatusBadRequest, readURL(r, &p)
	case http.MethodPost:
		status, err = readBody(w, r, &p)
	default:
		status, err = http.StatusMethodNotAllowed, fault.New(fault.Invalid, "Use POST, or GET for a query.")
	}
	if err == nil && p.Query == "" && p.Extensions[persistedExtension] == nil {
		status, err = http.StatusBadRequest, fault.Invalidf("query", "The request has no query.")
	}
	return p, status, err
}

// Bearer returns a request's access token, or "".
func Bearer(r *http.Request) string {
	header := strings.TrimSpace(r.Header.Get("Authorization"))
	if scheme, token, _ := strings.Cut(header, " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	// Any other header is a bad token, not an absent one.
	return header
}

func readURL(r *http.Request, p *parameters) error {
	values := r.URL.Query()
	p.Query, p.OperationName = values.Get("query"), values.Get("operationName")
	if !utf8.ValidString(p.Query) {
		return fault.Invalidf("query", "The query is not valid UTF-8.")
	}
	for name, into := range map[string]*map[string]any{"variables": &p.Variables, "extensions": &p.Extensions} {
		if written := values.Get(name); written != "" {
			if err := decode([]byte(written), into); err != nil {
				return err
			}
		}
	}
	return nil
}

func readBody(w http.ResponseWriter, r *http.Request, p *parameters) (int, error) {
	media, options, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if media == mediaMultipart {
		return readMultipart(w, r, p)
	}
	if charset := options["charset"]; media != mediaJSON || charset != "" && !strings.EqualFold(charset, "utf-8") {
		return http.StatusUnsupportedMediaType, fault.New(fault.Invalid, "Send the body as application/json, in UTF-8.")
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, MaxBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return http.StatusRequestEntityTooLarge, fault.New(fault.LimitExceeded, "The body is larger than %d bytes.", MaxBody)
	}
	if err != nil {
		return http.StatusBadRequest, fault.New(fault.Invalid, "The body was cut short.")
	}
	return http.StatusBadRequest, decode(body, p)
}

func decode(written []byte, into any) error {
	// The decoder would silently replace what it cannot read.
	if !utf8.Valid(written) {
		return fault.New(fault.Invalid, "The request is not valid UTF-8.")
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(written, []byte("\uFEFF"))))
	decoder.UseNumber()
	err := decoder.Decode(into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.Invalidf(mismatch.Field, "The request must be one JSON object, with a query and operationName that are strings, and variables and extensions that are objects.")
	}
	if err != nil {
		return fault.New(fault.Invalid, "The request is not valid JSON: %s.", err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return fault.New(fault.Invalid, "The request is not valid JSON: something follows the object.")
	}
	return nil
}
