package transport

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/rs/cors"
)

// ParseOrigins returns origins as browsers write them.
func ParseOrigins(written []string) ([]string, error) {
	var origins []string
	for _, one := range written {
		origin := strings.ToLower(strings.TrimSuffix(strings.TrimSpace(one), "/"))
		parsed, err := url.Parse(origin)
		if origin != "*" && (err != nil || parsed.Host == "" || origin != parsed.Scheme+"://"+parsed.Host || strings.Contains(origin, "*")) {
			return nil, fmt.Errorf("%q is not an origin, such as https://app.example.org, with no path", one)
		}
		origins = append(origins, strings.TrimSuffix(origin, map[string]string{"http": ":80", "https": ":443"}[parsed.Scheme]))
	}
	return origins, nil
}

// CORS lets pages from the origins call a handler. It never allows cookies: the API takes only tokens.
func CORS(origins []string, next http.Handler) http.Handler {
	if len(origins) == 0 {
		return next
	}
	return cors.New(cors.Options{
		AllowedOrigins: origins,
		AllowedMethods: []string{http.MethodGet, http.MethodPost},
		// Client libraries add headers of their own, and one that the server ignores does no harm.
		AllowedHeaders: []string{"*"},
		ExposedHeaders: []string{"X-Request-Id", "Retry-After"},
		MaxAge:         7200,
	}).Handler(next)
}
