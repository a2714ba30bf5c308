// Package browser_test uses the console in a real Chromium.
package browser_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }

func demo(t *testing.T, preset string) *apptest.Server {
	t.Helper()
	browser.Need(t)
	return apptest.Start(t, apptest.Options{Preset: preset, Demo: true})
}

func TestTheAuditNoticesABadPage(t *testing.T) {
	t.Parallel()
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'none'")
		_, _ = io.WriteString(w, `<!doctype html><html lang="en"><title>Bad</title><script>1</script><input size="200">`)
	}))
	t.Cleanup(site.Close)
	problems := browser.Open(t, site.URL).Go("/").Problems()
	for _, kind := range []string{"blocked:", "overflow:", "label:"} {
		if !slices.ContainsFunc(problems, func(problem string) bool { return strings.HasPrefix(problem, kind) }) {
			t.Errorf("want %s among %q", kind, problems)
		}
	}
}
