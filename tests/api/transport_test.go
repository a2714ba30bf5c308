package api_test

import (
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/transport"
	"github.com/fieldgate/fieldgate/tests/node"
)

// exchange takes headers as names and values in turn.
func exchange(handler http.Handler, method string, parameters url.Values, headers ...string) apptest.Result {
	request, recorder := httptest.NewRequest(method, "/graphql?"+parameters.Encode(), nil), httptest.NewRecorder()
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	handler.ServeHTTP(recorder, request)
	return apptest.Result{Status: recorder.Code, Header: recorder.Header(), Body: recorder.Body.String()}
}

var smallQuery = url.Values{"query": {"{ __typename }"}}

func TestGraphQLOverHTTPAudits(t *testing.T) {
	t.Parallel()
	audits := node.Run[[]struct{ Name, Status, Reason string }](t, "transport.mjs", apptest.Start(t, apptest.Options{}).URL+"/graphql")
	if len(audits) < 61 {
		t.Errorf("only %d audits ran", len(audits))
	}
	for _, audit := range audits {
		if audit.Status != "ok" {
			t.Errorf("%s: %s", audit.Name, audit.Reason)
		}
	}
}

func TestNegotiation(t *testing.T) {
	t.Parallel()
	handler := apptest.Start(t, apptest.Options{}).Handler(nil)
	const plain, newer = "application/json", "application/graphql-response+json"
	for accept, want := range map[string]string{
		"": plain, "text/html, */*;q=0.8": plain, newer + ";q=0.5, " + plain: plain, newer + ";q=0, */*": plain,
		plain + ", " + newer: newer, strings.ToUpper(newer) + "; charset=utf-8": newer, "text/html": "",
	} {
		answer := exchange(handler, http.MethodGet, smallQuery, "Accept", accept)
		if !strings.HasPrefix(answer.Header.Get("Content-Type"), want) || (answer.Status == http.StatusNotAcceptable) != (want == "") {
			t.Errorf("Accept %q: %d %s", accept, answer.Status, answer.Header.Get("Content-Type"))
		}
	}

	large := url.Values{"query": {"{ __schema { types { name description } } }"}}
	for encoding, want := range map[string]string{"": "", "br": "", "gzip;q=0, *": "", "br, GZIP": "gzip", "*": "gzip"} {
		if got := exchange(handler, http.MethodGet, large, "Accept-Encoding", encoding).Header.Get("Content-Encoding"); got != want {
			t.Errorf("Accept-Encoding %q gets %q", encoding, got)
		}
	}
	reader, err := gzip.NewReader(strings.NewReader(exchange(handler, http.MethodGet, large, "Accept-Encoding", "gzip").Body))
	apptest.Must(t, err)
	if unpacked, err := io.ReadAll(reader); err != nil || string(unpacked) != exchange(handler, http.MethodGet, large).Body {
		t.Errorf("compression changed the answer: %v", err)
	}
	if exchange(handler, http.MethodGet, smallQuery, "Accept-Encoding", "gzip").Header.Get("Content-Encoding") != "" {
		t.Error("a small answer was compressed")
	}
}

func TestCORS(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	const listed, allow = "https://app.example.org", "Access-Control-Allow-Origin"
	if exchange(s.Handler(nil), http.MethodGet, smallQuery, "Origin", listed).Header.Get(allow) != "" {
		t.Error("an origin is allowed by default")
	}
	var err error
	s.CORSOrigins, err = transport.ParseOrigins([]string{"https://App.example.org:443/"})
	apptest.Must(t, err)
	handler := s.Handler(nil)
	for origin, want := range map[string]string{listed: listed, listed + ".example.net": "", "http://app.example.org": "", "null": ""} {
		preflight := exchange(handler, http.MethodOptions, nil, "Origin", origin,
			"Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "authorization,content-type,idempotency-key")
		refusal := exchange(handler, http.MethodGet, url.Values{"query": {"{ viewer { __typename } }"}}, "Origin", origin).Fails(t, fault.Unauthenticated)
		if preflight.Status != http.StatusNoContent || preflight.Header.Get(allow) != want || refusal.Header.Get(allow) != want {
			t.Errorf("%s: %d %v, then %v", origin, preflight.Status, preflight.Header, refusal.Header)
		}
	}
	for _, bad := range []string{"", "app.example.org", listed + "/app", "https://*.example.org", "https://me@example.org", "%"} {
		if _, err := transport.ParseOrigins([]string{bad}); err == nil {
			t.Errorf("%q passes as an origin", bad)
		}
	}
}

func TestPersistedQueries(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{})
	handler, token := s.Handler(nil), "Bearer "+s.Person("Su", apptest.Seat{Role: "SUPER_ADMIN"}).AccessToken()
	send := func(hashed, query, authorization string) apptest.Result {
		extensions := fmt.Sprintf(`{"persistedQuery": {"version": 1, "sha256Hash": "%x"}}`, sha256.Sum256([]byte(hashed)))
		return exchange(handler, http.MethodGet, url.Values{"query": {query}, "extensions": {extensions}}, "Authorization", authorization)
	}
	const query, unknown = "{ viewer { user { name } } }", "PERSISTED_QUERY_NOT_FOUND"
	send(query, "{ __typename }", token).Fails(t, fault.Invalid)
	send(query, "", token).Fails(t, unknown)
	if first, again := send(query, query, token).OK(t), send(query, "", token); again.Body != first.Body {
		t.Errorf("the hash answers %s", again.Body)
	}
	send(query, "", "").Fails(t, fault.Unauthenticated)
	exchange(handler, http.MethodGet, url.Values{"extensions": {`{"persistedQuery": 1}`}}).Fails(t, fault.Invalid)
	for i := range transport.MaxPersistedQueries {
		other := fmt.Sprintf("{ a%d: __typename }", i)
		send(other, other, "").OK(t)
	}
	send(query, "", token).Fails(t, unknown)
}
