package apptest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/seed"
)

// Vars are an operation's variables.
type Vars = map[string]any

// Client calls the API over HTTP. One made by Server.Person gets a fresh token for each call,
// so that it outlasts a move of the clock. One with Token set sends that.
type Client struct {
	UserID, Email string
	// MembershipID is the membership that the client acts in, one of MembershipIDs.
	MembershipID  string
	MembershipIDs []string
	Token         string
	Header        http.Header

	server                         *Server
	sessionID, organizationID, url string
}

// Anonymous returns a client with no token.
func (s *Server) Anonymous() *Client { return &Client{server: s} }

// WithToken returns a client that sends exactly this access token.
func (s *Server) WithToken(token string) *Client { return &Client{server: s, Token: token} }

// SignIn signs in through the API with the password of demo and test accounts.
func (s *Server) SignIn(email string) *Client {
	s.t.Helper()
	session := s.Anonymous().Do(`mutation($email: String!, $password: String!) {
		signIn(email: $email, password: $password) { accessToken viewer { user { id } memberships { id } context { membership { id } } } } }`,
		Vars{"email": email, "password": seed.Password}).OK(s.t).Get("signIn")
	c := s.WithToken(session.Get("accessToken").String())
	c.UserID, c.Email, c.MembershipID = session.Get("viewer.user.id").String(), email, session.Get("viewer.context.membership.id").String()
	for _, id := range session.Get("viewer.memberships.#.id").Array() {
		c.MembershipIDs = append(c.MembershipIDs, id.String())
	}
	return c
}

// In returns the same person, made by Server.Person, in another context. Only a platform role takes an organization.
func (c *Client) In(membershipID, organizationID string) *Client {
	other := *c
	other.MembershipID, other.organizationID = membershipID, organizationID
	return &other
}

// At returns the same client, calling another server on the same database.
func (c *Client) At(url string) *Client {
	other := *c
	other.url = url
	return &other
}

// AccessToken returns the token that the next call would send.
func (c *Client) AccessToken() string {
	if c.Token != "" || c.sessionID == "" {
		return c.Token
	}
	s := c.server
	viewer := &auth.Viewer{SessionID: c.sessionID, User: &ent.User{ID: c.UserID}, Access: s.Policy.For(policy.Actor{})}
	viewer.Context = &auth.Context{Seat: &policy.Seat{MembershipID: c.MembershipID, OrganizationID: c.organizationID, Role: &policy.Role{}}}
	session, err := s.Keys.Issue(s.Context(context.Background()), viewer, "")
	Must(s.t, err)
	return session.AccessToken
}

// Do posts an operation. It is safe to call from several goroutines.
func (c *Client) Do(query string, variables ...Vars) Result {
	merged := Vars{}
	for _, some := range variables {
		maps.Copy(merged, some)
	}
	body, err := json.Marshal(Vars{"query": query, "variables": merged})
	Must(c.server.t, err)
	return c.post("application/json", body)
}

func (c *Client) post(media string, body []byte) Result {
	request, err := http.NewRequest(http.MethodPost, cmp.Or(c.url, c.server.URL)+"/graphql", bytes.NewReader(body))
	Must(c.server.t, err)
	maps.Copy(request.Header, c.Header)
	request.Header.Set("Content-Type", media)
	if token := c.AccessToken(); token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := http.DefaultClient.Do(request)
	Must(c.server.t, err)
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	Must(c.server.t, err)
	return Result{Status: response.StatusCode, Header: response.Header, Body: string(answer)}
}

// Result is an answer of the API.
type Result struct {
	Status int
	Header http.Header
	Body   string
}

// Get reads a gjson path, such as users.nodes.#.id, under data.
func (r Result) Get(path string) gjson.Result { return gjson.Get(r.Body, "data."+path) }

// Strings reads a path that leads to a list of strings.
func (r Result) Strings(path string) []string {
	var list []string
	for _, item := range r.Get(path).Array() {
		list = append(list, item.String())
	}
	return list
}

// Problem reads a gjson path, such as extensions.field, under the first error.
func (r Result) Problem(path string) gjson.Result { return gjson.Get(r.Body, "errors.0."+path) }

// Code returns the first error's code, or "".
func (r Result) Code() fault.Code { return fault.Code(r.Problem("extensions.code").String()) }

// OK ends the test unless the answer has no error.
func (r Result) OK(t testing.TB) Result {
	t.Helper()
	return r.Fails(t, "")
}

// Fails ends the test unless the first error has the code.
func (r Result) Fails(t testing.TB, code fault.Code) Result {
	t.Helper()
	if r.Code() != code || code == "" && r.Status != http.StatusOK {
		t.Fatalf("want the code %q, got %d %s", code, r.Status, r.Body)
	}
	return r
}
