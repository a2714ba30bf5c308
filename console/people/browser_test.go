package people_test

import (
	"html"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

// browser holds a cookie session and the page that it last loaded.
type browser struct {
	t                *testing.T
	client           *http.Client
	base, path, page string
	status           int
}

func signIn(t *testing.T, s *apptest.Server, who *apptest.Client) *browser {
	t.Helper()
	jar, err := cookiejar.New(nil)
	apptest.Must(t, err)
	b := &browser{t: t, client: &http.Client{Jar: jar}, base: s.URL}
	return b.open("/sign-in").press("Sign in", "email", who.Email, "password", seed.Password)
}

func (b *browser) load(response *http.Response, err error) *browser {
	b.t.Helper()
	apptest.Must(b.t, err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	apptest.Must(b.t, err)
	b.path, b.page, b.status = response.Request.URL.RequestURI(), string(body), response.StatusCode
	return b
}

func (b *browser) open(path string) *browser {
	b.t.Helper()
	return b.load(b.client.Get(b.base + path)) //nolint:bodyclose // load closes it.
}

var (
	forms  = regexp.MustCompile(`(?s)<form method="post".*?</form>`)
	hidden = regexp.MustCompile(`type="hidden" name="([^"]*)" value="([^"]*)"`)
)

// press sends the first form that has the button, with pairs of names and values typed into it.
func (b *browser) press(button string, typed ...string) *browser {
	b.t.Helper()
	for _, form := range forms.FindAllString(b.page, -1) {
		if !strings.Contains(form, ">"+button+"<") {
			continue
		}
		values := url.Values{}
		for _, field := range hidden.FindAllStringSubmatch(form, -1) {
			name, value := html.UnescapeString(field[1]), html.UnescapeString(field[2])
			// A control that is left alone sends the value that it started with.
			if control := strings.TrimPrefix(name, "_was."); !values.Has(control) {
				values.Set(control, value)
			}
			values.Set(name, value)
		}
		for i := 0; i < len(typed); i += 2 {
			values.Set(typed[i], typed[i+1])
		}
		return b.load(b.client.PostForm(b.base+b.path, values)) //nolint:bodyclose // load closes it.
	}
	b.t.Fatalf("%s has no button %q:\n%s", b.path, button, b.main())
	return b
}

func (b *browser) main() string { return b.page[max(0, strings.Index(b.page, "<main")):] }

func (b *browser) shows(texts ...string) *browser {
	b.t.Helper()
	for _, text := range texts {
		if !strings.Contains(html.UnescapeString(b.page), text) {
			b.t.Fatalf("%s (%d) does not show %q:\n%s", b.path, b.status, text, b.main())
		}
	}
	return b
}

func (b *browser) hides(texts ...string) *browser {
	b.t.Helper()
	for _, text := range texts {
		if strings.Contains(html.UnescapeString(b.main()), text) {
			b.t.Errorf("%s shows %q", b.path, text)
		}
	}
	return b
}
