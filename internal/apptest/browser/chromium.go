// Package browser drives the console in a real Chromium, by the labels that a person sees.
// A package that uses it calls Main from its TestMain, so that its tests share one Chromium.
package browser

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

// Main runs a package's tests, and then stops Chromium if one of them started it.
func Main(m *testing.M) {
	defer func() { stop() }()
	m.Run()
}

// Need skips a test that cannot have a browser. Where CI is set, a missing Chromium fails it.
func Need(t testing.TB) {
	t.Helper()
	if storetest.OnPostgres() {
		t.Skip("browser tests run on SQLite only")
	}
	if executable() == "" {
		const advice = "this test needs chromium or google-chrome on the PATH"
		if os.Getenv("CI") != "" {
			t.Fatal(advice)
		}
		t.Skip(advice)
	}
}

func executable() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

var stop = func() {}

var chromium = sync.OnceValues(func() (context.Context, error) {
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(executable()), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// Tests need nothing but their own servers.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		// Chromium does not start as root with its sandbox.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	})
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	stop = func() {
		cancel()
		release()
	}
	return ctx, chromedp.Do(ctx)
})
