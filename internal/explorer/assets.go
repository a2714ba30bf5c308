package explorer

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"fmt"
	"io"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"
)

//go:embed assets
var assets embed.FS

// The system's own table is not used: some machines map .js to a type that browsers refuse to run.
var contentTypes = map[string]string{
	".css": "text/css; charset=utf-8",
	".js":  "text/javascript; charset=utf-8",
	".txt": "text/plain; charset=utf-8",
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/explorer/")
	contentType, known := contentTypes[path.Ext(name)]
	content, gzipped, err := readAsset(name, acceptsGzip(r))
	if !known || err != nil {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	header.Set("Content-Type", contentType)
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
	header.Add("Vary", "Accept-Encoding")
	if gzipped {
		header.Set("Content-Encoding", "gzip")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

// readAsset also finds vendored files, which are stored gzipped to keep the binary small.
func readAsset(name string, allowGzip bool) (content []byte, gzipped bool, err error) {
	packed, err := assets.ReadFile(name + ".gz")
	if err != nil {
		content, err = assets.ReadFile(name)
		return content, false, err
	}
	if allowGzip {
		return packed, true, nil
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, false, err
	}
	content, err = io.ReadAll(unpacker)
	return content, false, err
}

func acceptsGzip(r *http.Request) bool {
	for offer := range strings.SplitSeq(strings.ReplaceAll(r.Header.Get("Accept-Encoding"), " ", ""), ",") {
		if coding, weight, weighted := strings.Cut(offer, ";q="); coding == "gzip" {
			quality, err := strconv.ParseFloat(weight, 64)
			return !weighted || (err == nil && quality > 0)
		}
	}
	return false
}
