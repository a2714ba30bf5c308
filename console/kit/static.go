package kit

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"sync"
)

//go:embed static
var staticFiles embed.FS

// StaticVersion changes whenever a static file does.
var StaticVersion = sync.OnceValue(func() string {
	digest := sha256.New()
	paths, _ := fs.Glob(staticFiles, "static/*")
	for _, path := range paths {
		content, _ := staticFiles.ReadFile(path)
		digest.Write(content)
	}
	return fmt.Sprintf("%x", digest.Sum(nil)[:6])
})

// StaticURL returns the address of a file in static/, which may be cached for good.
func StaticURL(name string) string { return "/static/" + name + "?v=" + StaticVersion() }

func serveStatic(w http.ResponseWriter, r *http.Request) {
	if r.URL.Query().Get("v") == StaticVersion() {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	http.ServeFileFS(w, r, staticFiles, "static/"+r.PathValue("file"))
}
