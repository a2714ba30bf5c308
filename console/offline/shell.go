package offline

import (
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/fieldgate/fieldgate/console/activities"
	"github.com/fieldgate/fieldgate/console/kit"
)

const shellScript = "offline-shell.js"

var shellBody = template.Must(template.New("").Parse(`
<div id="offline" class="stack" data-guarded="{{.It.Guarded}}" data-form="{{.It.Form}}"></div>
<noscript><p>Working without a connection needs JavaScript.</p></noscript>`))

// shell stands in for every page that cannot be reached. It is the same for everyone, so it is safe to keep.
func shell(screens []kit.Route) func(*kit.Page) kit.View {
	return func(p *kit.Page) kit.View {
		sections := map[string][]string{}
		for _, route := range screens {
			if route.Audience == kit.InSection && p.Policy().HasModule(route.Module) {
				sections[route.Path] = route.Sections
			}
		}
		guarded, err := json.Marshal(sections)
		p.Fail(err)
		p.Viewer = kit.Record{}
		return kit.View{Title: "On this device", Narrow: true, Scripts: []string{shellScript}, Blocks: []kit.Block{
			kit.Custom{With: shellBody, Data: struct{ Guarded, Form string }{string(guarded), activities.LogPath}},
		}}
	}
}

// worker names the files by their version, so a browser installs it afresh whenever one changes.
func worker(*kit.Page) kit.View {
	var files []string
	for _, name := range slices.Concat([]string{"icon.svg", "base.css", "blocks.css", "console.js", shellScript}, kit.OfflineScripts) {
		files = append(files, kit.StaticURL(name))
	}
	return kit.View{File: &kit.File{Type: "text/javascript; charset=utf-8", Write: func(w io.Writer) error {
		settings, err := json.Marshal(map[string]any{"version": kit.StaticVersion(), "shell": shellPath, "form": activities.LogPath, "files": files})
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(w, "importScripts(%q, %q);\nserve(%s);\n", kit.StaticURL("offline-store.js"), kit.StaticURL("offline-worker.js"), settings)
		return err
	}}}
}
