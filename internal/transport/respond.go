package transport

import (
	"bytes"
	"compress/gzip"
	"math"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/fieldgate/fieldgate/graph"
)

// MinCompressed is the size of the smallest body that is compressed. A smaller one takes a packet or two as it is.
const MinCompressed = 2 << 10

func respond(w http.ResponseWriter, r *http.Request, media string, response *graph.Response) {
	status, header := response.Status, w.Header()
	if media == mediaJSON && response.Malformed {
		status = http.StatusOK
	}
	header.Set("Content-Type", media+"; charset=utf-8")
	header.Set("Cache-Control", "no-store")
	switch {
	case status == http.StatusUnauthorized:
		header.Set("WWW-Authenticate", "Bearer")
	case status == http.StatusMethodNotAllowed:
		header.Set("Allow", "GET, POST")
	case response.RetryAfter > 0:
		header.Set("Retry-After", strconv.Itoa(int(math.Ceil(response.RetryAfter.Seconds()))))
	}
	body := response.JSON()
	if len(body) >= MinCompressed && weight(r.Header["Accept-Encoding"], "gzip", "*") > 0 {
		header.Set("Content-Encoding", "gzip")
		header.Add("Vary", "Accept-Encoding")
		body = compress(body)
	}
	header.Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

var compressors = sync.Pool{New: func() any {
	compressor, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed)
	return compressor
}}

// compress works in memory, so that a slow client does not hold on to a compressor.
func compress(body []byte) []byte {
	compressor := compressors.Get().(*gzip.Writer)
	defer compressors.Put(compressor)
	compressed := bytes.NewBuffer(make([]byte, 0, len(body)/4))
	compressor.Reset(compressed)
	_, _ = compressor.Write(body)
	_ = compressor.Close()
	return compressed.Bytes()
}

// mediaFor picks the answer's media type, or "" when the request accepts neither.
// A client gets the newer one only by naming it.
func mediaFor(header http.Header) string {
	if header.Get("Accept") == "" {
		return mediaJSON
	}
	accept := header["Accept"]
	switch newer, plain := weight(accept, mediaGraphQL), weight(accept, mediaJSON, "application/*", "*/*"); {
	case newer > 0 && newer >= plain:
		return mediaGraphQL
	case plain > 0:
		return mediaJSON
	}
	return ""
}

// weight returns the q that a header such as Accept gives to the first of the names that it lists, or 0.
func weight(lines []string, names ...string) float64 {
	for _, name := range names {
		for _, line := range lines {
			for entry := range strings.SplitSeq(line, ",") {
				if listed, options, _ := strings.Cut(entry, ";"); strings.EqualFold(strings.TrimSpace(listed), name) {
					return quality(options)
				}
			}
		}
	}
	return 0
}

func quality(options string) float64 {
	for option := range strings.SplitSeq(options, ";") {
		if written, isQuality := strings.CutPrefix(strings.ToLower(strings.TrimSpace(option)), "q="); isQuality {
			if q, err := strconv.ParseFloat(written, 64); err == nil {
				return q
			}
		}
	}
	return 1
}
