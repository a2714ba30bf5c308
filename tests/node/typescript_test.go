package node_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/tests/node"
)

func TestTheTypeScriptExampleCompilesAndAgreesWithTheServer(t *testing.T) {
	t.Parallel()
	example := filepath.Join(node.Dir(t), "..", "..", "examples", "typescript")
	if _, err := os.Stat(filepath.Join(example, "node_modules")); err != nil && os.Getenv("CI") == "" {
		t.Skip("this check needs `npm ci` in examples/typescript")
	}
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork", Demo: true})
	// An hour passes just before the first download, so that the client meets an expired token.
	var downloads atomic.Int32
	api := s.Handler(nil)
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if strings.Contains(string(body), "query Download") && downloads.Add(1) == 1 {
			s.Advance(time.Hour)
		}
		r.Body = io.NopCloser(strings.NewReader(string(body)))
		api.ServeHTTP(w, r)
	}))
	defer front.Close()

	var printed string
	for _, script := range []string{"generate", "build", "start"} {
		command := exec.CommandContext(t.Context(), "npm", "run", script)
		command.Dir, command.Env = example, append(os.Environ(), "FIELDGATE_URL="+front.URL+"/graphql", "NO_UPDATE_NOTIFIER=1")
		output, err := command.CombinedOutput()
		if printed = string(output); err != nil {
			t.Fatalf("npm run %s: %v\n%s", script, err, output)
		}
	}
	allowed, refused := strings.Count(printed, "true offline, true"), strings.Count(printed, "false offline, false")
	if allowed == 0 || refused == 0 || allowed+refused != strings.Count(printed, " offline, ") || downloads.Load() != 2 {
		t.Errorf("after %d downloads:\n%s", downloads.Load(), printed)
	}
}
