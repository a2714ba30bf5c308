package console_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

var (
	goText   = regexp.MustCompile(`%!\w?\(|<nil>|<no value>|map\[|ZgotmplZ|\b(ent|sql|pq|panic): |\d{4}-\d\d-\d\dT\d\d:\d\d`)
	capitals = regexp.MustCompile(`\b[A-Z][A-Z_]{3,}\b`)
)

// checkPage holds an answer to what is true of every one.
func checkPage(t *testing.T, s *apptest.Server, page *web.Page) {
	t.Helper()
	address, policy := page.URL.RequestURI(), page.Header.Get("Content-Security-Policy")
	if !strings.Contains(policy, "default-src 'none'") || !strings.Contains(policy, "frame-ancestors 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("%s has the content security policy %q", address, policy)
	}
	if caching := page.Header.Get("Cache-Control"); caching != "no-store" {
		t.Errorf("%s may be cached: %q", address, caching)
	}
	if !page.IsHTML() {
		return
	}
	if titles := page.Texts("h1"); len(titles) != 1 || titles[0] == "" {
		t.Errorf("%s has the titles %q", address, titles)
	}
	if page.Document.Find("script:not([src]), style, [style], [onclick]").Length() > 0 {
		t.Errorf("%s has inline script or style", address)
	}
	for _, form := range page.Document.Find("form[method=post]").EachIter() {
		if form.Find("[name=_csrf]").AttrOr("value", "") == "" {
			t.Errorf("%s has a form with no CSRF token: %s", address, web.Words(form))
		}
	}
	checkWords(t, s, address, page.Document.Find("body").Clone())
}

// checkWords leaves out code elements, where a page quotes the policy on purpose.
func checkWords(t *testing.T, s *apptest.Server, address string, body *goquery.Selection) {
	t.Helper()
	body.Find("code").Remove()
	text := web.Words(body)
	if found := goText.FindString(text); found != "" {
		t.Errorf("%s shows %q", address, found)
	}
	for _, word := range slices.Compact(slices.Sorted(slices.Values(capitals.FindAllString(text, -1)))) {
		if strings.Contains(word, "_") || isEnumValue(s.API.Schema(), word) {
			t.Errorf("%s shows the name %s, not words", address, word)
		}
	}
}

func isEnumValue(schema *ast.Schema, word string) bool {
	for _, definition := range schema.Types {
		if definition.EnumValues.ForName(word) != nil {
			return true
		}
	}
	return false
}
