package cli_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/cli"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// These tests do not run in parallel: Run sets the process's logger.

type output struct {
	mu   sync.Mutex
	text strings.Builder
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// run runs a command to its end, checks its status and that it said something, and returns all it wrote.
func run(t *testing.T, input string, status int, says string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var out output
	if got := cli.Run(ctx, args, cli.Streams{In: strings.NewReader(input), Out: &out, Err: &out}); got != status || !strings.Contains(out.String(), says) {
		t.Fatalf("%v: got %d %q, want %d and %q", args, got, out.String(), status, says)
	}
	return out.String()
}

type server struct {
	t        *testing.T
	url      string
	out, log output
	stop     func()
}

func serving(t *testing.T, args ...string) []string {
	return append([]string{"--listen", "127.0.0.1:0", "--mail", t.TempDir()}, args...)
}

func serve(t *testing.T, args ...string) *server {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	s, ended := &server{t: t}, make(chan int, 1)
	args = serving(t, args...)
	go func() { ended <- cli.Run(ctx, args, cli.Streams{Out: &s.out, Err: &s.log}) }()
	for !strings.Contains(s.log.String(), "listening") {
		select {
		case status := <-ended:
			cancel()
			t.Fatalf("ended with %d: %s", status, s.log.String())
		case <-time.After(5 * time.Millisecond):
		}
	}
	s.url = regexp.MustCompile(`http://[\d.:]+`).FindString(s.out.String())
	s.stop = sync.OnceFunc(func() {
		cancel()
		if status := <-ended; status != 0 {
			t.Errorf("stopped with %d: %s", status, s.log.String())
		}
	})
	t.Cleanup(s.stop)
	return s
}

func (s *server) send(request *http.Request) (body, requestID string) {
	response, err := http.DefaultClient.Do(request)
	apptest.Must(s.t, err)
	defer func() { _ = response.Body.Close() }()
	answer, err := io.ReadAll(response.Body)
	apptest.Must(s.t, err)
	return string(answer), response.Header.Get("X-Request-Id")
}

func (s *server) request(method, path string, body io.Reader) *http.Request {
	request, err := http.NewRequest(method, s.url+path, body)
	apptest.Must(s.t, err)
	request.Header.Set("Content-Type", "application/json")
	return request
}

func (s *server) do(token, query string) gjson.Result {
	encoded, err := json.Marshal(map[string]string{"query": query})
	apptest.Must(s.t, err)
	request := s.request(http.MethodPost, "/graphql", bytes.NewReader(encoded))
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	body, _ := s.send(request)
	if gjson.Get(body, "errors").Exists() {
		s.t.Fatal(body)
	}
	return gjson.Get(body, "data")
}

func (s *server) signIn(email, password string) gjson.Result {
	return s.do("", `mutation { signIn(email: "`+email+`", password: "`+password+`") { accessToken refreshToken viewer { context { role } } } }`).Get("signIn")
}

func policyFile(t *testing.T, source string) string {
	path := filepath.Join(t.TempDir(), "policy.yaml")
	apptest.Must(t, os.WriteFile(path, []byte(source), 0o600))
	return path
}

func TestDemoLogsNoSecretsAndCleansUp(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	t.Setenv("FIELDGATE_DEMO", "true")
	s := serve(t)
	for _, want := range []string{"volunteer@example.org", "super_admin@example.org", "testing123", "/explorer"} {
		if !strings.Contains(s.out.String(), want) {
			t.Errorf("%q is not announced in %s", want, s.out.String())
		}
	}
	session := s.signIn("admin@example.org", "testing123")
	s.do(session.Get("accessToken").String(), "{ viewer { user { id } } }")
	body, id := s.send(s.request(http.MethodGet, "/readyz?token=MAILEDSECRET", nil))
	s.stop()
	if body != "ok\n" || id == "" || !strings.Contains(s.log.String(), `"request_id":"`+id+`"`) {
		t.Errorf("got %q with the id %q, and the log %s", body, id, s.log.String())
	}
	for _, secret := range []string{"testing123", "MAILEDSECRET", session.Get("accessToken").String(), session.Get("refreshToken").String()} {
		if strings.Contains(s.log.String(), secret) {
			t.Errorf("the log holds %q", secret)
		}
	}
	if left, _ := filepath.Glob(filepath.Join(scratch, "fieldgate-*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestDemoRestartsWithAnotherClock(t *testing.T) {
	database := storetest.Target(t)
	for _, c := range []struct{ clock, today string }{{"2026-03-21T23:00:00Z", "3"}, {"2026-03-22T00:00:01Z", "0"}} {
		s := serve(t, "--demo", "--database", database, "--clock", c.clock)
		token := s.signIn("volunteer@example.org", "testing123").Get("accessToken").String()
		if got := s.do(token, "{ responses { totalCount } }").Get("responses.totalCount").Raw; got != c.today {
			t.Errorf("at %s the volunteer reads %s responses, want %s", c.clock, got, c.today)
		}
		s.stop()
	}
}

func TestRefusals(t *testing.T) {
	run(t, "", 1, "loopback only", "--demo", "--listen", "0.0.0.0:0")
	run(t, "", 2, "--clock needs --demo", "--clock", "2026-03-21T23:00:00Z")
	run(t, "", 2, "--clock", "--demo", "--clock", "noon")
	run(t, "", 2, "--public-url must", "--public-url", "example.org")
	run(t, "", 2, "--demo", "--dmeo")
	run(t, "", 1, "as a URL", "migrate", "--database", filepath.Join(t.TempDir(), "host=db dbname=prod"))
	run(t, "", 1, "--public-url must", "import", "--organization", "Any", "--public-url", "example.org", "roster.csv")
	for _, mail := range []string{"smtp.example.org:587", "cli_test.go"} {
		run(t, "", 1, "not a folder", "--demo", "--listen", "127.0.0.1:0", "--mail", mail)
	}
	run(t, "", 1, "at least 32", serving(t, "--demo", "--signing-key", "short")...)
}

func TestInitThenRenameItsRole(t *testing.T) {
	database := storetest.Target(t)
	first := []string{"init", "--database", database, "--email", "root@example.org", "--organization", "Harbor"}
	run(t, "short\n", 1, "from 8 to", first...)
	run(t, "a long password\r\n", 0, "can now sign in as Super admin", first...)
	run(t, "a long password\n", 1, "already has", first...)
	run(t, "", 1, "is not a demo", serving(t, "--demo", "--database", database)...)

	renamed := strings.ReplaceAll(run(t, "", 0, "name: fieldwork", "policy", "show"), "SUPER_ADMIN", "OPERATOR")
	run(t, "", 1, "SUPER_ADMIN", serving(t, "--database", database, "--policy", policyFile(t, renamed))...)
	t.Setenv("FIELDGATE_DATABASE", database)
	t.Setenv("FIELDGATE_POLICY", policyFile(t, renamed+"    aliases: [SUPER_ADMIN]\n"))
	if role := serve(t).signIn("root@example.org", "a long password").Get("viewer.context.role").String(); role != "OPERATOR" {
		t.Errorf("the stored role became %q", role)
	}
}

func TestPolicyCommandsAndVersion(t *testing.T) {
	run(t, "", 0, "fieldgate 0.", "version")
	run(t, "", 0, "policy check", "--help")
	run(t, "", 1, "fieldwork", "policy", "check", "feildwork")
	source := run(t, "", 0, "version: 1", "policy", "show", "fieldwork")
	run(t, "", 0, "is valid: 4 roles", "policy", "check", policyFile(t, source))

	misspelt := policyFile(t, "version: 1\nname: own\nroles:\n  A:\n    rank: MEMBER\n    rulez: []\n")
	for _, args := range [][]string{{"policy", "check", misspelt}, serving(t, "--demo", "--policy", misspelt)} {
		if said := run(t, "", 1, misspelt+":6", args...); !strings.Contains(said, "rules") {
			t.Errorf("no nearest name in %q", said)
		}
	}
	t.Setenv("FIELDGATE_POLICY", misspelt)
	run(t, "", 1, misspelt, "policy", "check")
	run(t, "", 0, "is valid", "policy", "check", "--policy", "fieldwork")
}

func TestShutdownFinishesARequest(t *testing.T) {
	s := serve(t, "--database", storetest.Target(t))
	body, rest := io.Pipe()
	request := s.request(http.MethodPost, "/graphql", body)
	// The client holds the body back until the handler asks for it.
	request.Header.Set("Expect", "100-continue")
	go func() {
		_, _ = io.WriteString(rest, `{"query":`)
		go s.stop()
		for !strings.Contains(s.log.String(), "shutting down") {
			time.Sleep(time.Millisecond)
		}
		_, _ = io.WriteString(rest, `"{ signUpOptions { organization { id } } }"}`)
		_ = rest.Close()
	}()
	if got, _ := s.send(request); got != `{"data":{"signUpOptions":[]}}` {
		t.Errorf("got %s", got)
	}
}
