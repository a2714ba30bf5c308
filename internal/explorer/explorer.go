// Package explorer serves GraphiQL with a sign-in bar. Everything it needs is in the binary,
// so it works without the internet.
package explorer

import (
	"bytes"
	_ "embed"
	"html/template"
	"net/http"
)

// Account is a demo account that the page offers. Its password is sent to every visitor.
type Account struct{ Label, Email, Password string }

// GraphiQL's stylesheet draws a few icons from data: URLs.
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

//go:embed page.html
var pageSource string

var pageTemplate = template.Must(template.New("page").Parse(pageSource))

// Handler serves /explorer and everything under /explorer/. Mount it at both, without stripping
// the prefix. The page talks to POST /graphql on the same origin.
func Handler(demoAccounts []Account) http.Handler {
	page := pageHandler(demoAccounts)
	mux := http.NewServeMux()
	mux.Handle("GET /explorer", page)
	mux.Handle("GET /explorer/{$}", page)
	mux.HandleFunc("GET /explorer/assets/", serveAsset)

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentSecurityPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		mux.ServeHTTP(w, r)
	})
}

func pageHandler(demoAccounts []Account) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		var page bytes.Buffer
		if err := pageTemplate.Execute(&page, demoAccounts); err != nil {
			http.Error(w, "The explorer could not be shown.", http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Header().Set("Cache-Control", "no-store")
		_, _ = page.WriteTo(w) // fails only when the visitor has left
	}
}
