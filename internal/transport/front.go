package transport

import (
	"context"
	"log/slog"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/internal/ids"
	"github.com/fieldgate/fieldgate/internal/metrics"
	"github.com/fieldgate/fieldgate/internal/origin"
)

// Front is what every request passes first.
type Front struct {
	// Context attaches the application.
	Context        func(context.Context) context.Context
	Metrics        *metrics.Metrics
	TrustedProxies []netip.Prefix
}

// Handler gives each request an id, and logs and counts it. The log holds the path alone, since a query string can hold a secret.
func (f Front) Handler(routes *http.ServeMux) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		began := time.Now()
		from := origin.Origin{RequestID: ids.New("req", began), Address: clientAddress(r, f.TrustedProxies), Device: strings.ToValidUTF8(r.UserAgent(), "")}
		r = r.WithContext(f.Context(origin.With(r.Context(), from)))
		w.Header().Set("X-Request-Id", from.RequestID)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		recorder := &statusRecorder{ResponseWriter: w, status: http.StatusOK}
		routes.ServeHTTP(recorder, r)
		took := time.Since(began)
		f.Metrics.Request(r.Pattern, recorder.status, took)
		slog.LogAttrs(r.Context(), slog.LevelInfo, "request", slog.String("method", r.Method), slog.String("path", r.URL.Path),
			slog.Int("status", recorder.status), slog.Float64("ms", float64(took.Microseconds())/1000))
	})
}

type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (r *statusRecorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

func (r *statusRecorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

// LogHandler adds the request's id to each record that is logged during it.
type LogHandler struct{ slog.Handler }

// Handle implements slog.Handler.
func (h LogHandler) Handle(ctx context.Context, record slog.Record) error {
	if id := origin.From(ctx).RequestID; id != "" {
		record.AddAttrs(slog.String("request_id", id))
	}
	return h.Handler.Handle(ctx, record)
}
