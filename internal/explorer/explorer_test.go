package explorer

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"regexp"
	"strings"
	"testing"
)

func get(handler http.Handler, target string, header http.Header) *httptest.ResponseRecorder {
	request := httptest.NewRequest(http.MethodGet, target, nil)
	request.Header = header
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	return response
}

// What each kind of file can make a browser load.
var references = map[string]*regexp.Regexp{
	"text/html":       regexp.MustCompile(`(?:src|href|action)="([^"]*)"`),
	"text/css":        regexp.MustCompile(`(?:url\(|@import\s*)["']?([^"')]*)`),
	"text/javascript": regexp.MustCompile(`(?m)^import .*"([^"]*)";$`),
}

func TestPageLoadsOnlyEmbeddedFiles(t *testing.T) {
	handler := Handler(nil)
	loaded := map[string]bool{}
	var load func(target string)
	load = func(target string) {
		loaded[target] = true
		response := get(handler, target, nil)
		mediaType, _, _ := strings.Cut(response.Header().Get("Content-Type"), ";")
		if response.Code != http.StatusOK || references[mediaType] == nil {
			t.Fatalf("%s answered %d, as %s", target, response.Code, mediaType)
		}
		for _, match := range references[mediaType].FindAllStringSubmatch(response.Body.String(), -1) {
			next := match[1]
			if strings.HasPrefix(next, "./") {
				next = path.Join(path.Dir(target), next)
			}
			switch {
			case loaded[next] || strings.HasPrefix(next, "data:"):
			case strings.HasPrefix(next, "/explorer/assets/"):
				load(next)
			default:
				t.Errorf("%s loads %s", target, next)
			}
		}
	}
	load("/explorer")
	for _, name := range []string{"vendor/graphiql.js", "vendor/graphiql.css", "session.js"} {
		if !loaded["/explorer/assets/"+name] {
			t.Errorf("the page never loads %s", name)
		}
	}
}

func TestPageForbidsAndHasNoInlineCode(t *testing.T) {
	inlineCode := regexp.MustCompile(`<script[^>]*>[^<]|<style|\s(?:on[a-z]+|style)=`)
	for _, target := range []string{"/explorer", "/explorer/"} {
		response := get(Handler(nil), target, nil)
		policy := response.Header().Get("Content-Security-Policy")
		if response.Code != http.StatusOK || !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s answered %d with the policy %q", target, response.Code, policy)
		}
		if found := inlineCode.FindString(response.Body.String()); found != "" {
			t.Errorf("%s has inline code: %s", target, found)
		}
	}
}

func TestDemoAccountsAreAbsentUnlessGiven(t *testing.T) {
	if page := get(Handler(nil), "/explorer", nil).Body.String(); strings.Contains(page, "demo") {
		t.Errorf("the page mentions a demo:\n%s", page)
	}
}

func TestDemoAccountsAreOfferedAsText(t *testing.T) {
	handler := Handler([]Account{{Label: "<b>Admin</b>", Email: "admin@example.org", Password: `a"b`}})
	want := `<option value="admin@example.org" data-password="a&#34;b">&lt;b&gt;Admin&lt;/b&gt;</option>`
	if page := get(handler, "/explorer", nil).Body.String(); !strings.Contains(page, want) {
		t.Errorf("the page lacks %s:\n%s", want, page)
	}
}

func TestVendoredFilesAreGzippedOnlyOnRequest(t *testing.T) {
	const target = "/explorer/assets/vendor/react.js"
	plain := get(Handler(nil), target, http.Header{"Accept-Encoding": {"br, gzip;q=0"}})
	packed := get(Handler(nil), target, http.Header{"Accept-Encoding": {"br, gzip"}})
	if plain.Header().Get("Content-Encoding") != "" || packed.Header().Get("Content-Encoding") != "gzip" {
		t.Fatalf("headers are %v and %v", plain.Header(), packed.Header())
	}
	unpacker, err := gzip.NewReader(packed.Body)
	if err != nil {
		t.Fatal(err)
	}
	if unpacked, err := io.ReadAll(unpacker); err != nil || !bytes.Equal(unpacked, plain.Body.Bytes()) {
		t.Errorf("the two encodings differ (%v)", err)
	}
}

func TestUnchangedAssetIsNotSentAgain(t *testing.T) {
	const target = "/explorer/assets/main.js"
	tag := get(Handler(nil), target, nil).Header().Get("ETag")
	if code := get(Handler(nil), target, http.Header{"If-None-Match": {tag}}).Code; code != http.StatusNotModified {
		t.Errorf("got %d, want 304", code)
	}
}

func TestOtherPathsAreNotFound(t *testing.T) {
	for _, target := range []string{"/explorer/page.html", "/explorer/assets/", "/explorer/assets/vendor", "/explorer/assets/missing.js"} {
		if code := get(Handler(nil), target, nil).Code; code != http.StatusNotFound {
			t.Errorf("%s answered %d", target, code)
		}
	}
}
