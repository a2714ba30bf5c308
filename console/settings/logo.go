package settings

import (
	"encoding/base64"
	"html/template"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

var picture = template.Must(template.New("logo").Parse(`<p><img src="{{.It}}" alt="The present logo" height="64"></p>`))

func logo(p *kit.Page, stored kit.Record) kit.Section {
	has := stored.Has("logoUrl")
	return kit.Section{
		Title: "Logo of the portal",
		Actions: []kit.Block{kit.If(has, kit.Form{
			Mutation: "updatePlatformSettings", Args: kit.Args{"logoUrl": nil}, Submit: "Remove logo", Quiet: true, Done: "The logo is removed.",
		})},
		Blocks: []kit.Block{
			kit.If(has, kit.Custom{With: picture, Data: template.URL(stored.Text("logoUrl"))}), //nolint:gosec // The server wrote it, from a checked picture.
			kit.Form{
				Name: "logo", Submit: "Upload logo", Done: "The logo is saved.",
				Fields: []kit.Field{{Name: "logoUrl", Label: "Picture", Kind: kit.Upload, Required: true, Hint: "A PNG or JPEG of at most 200 kB."}},
				Do: func(in kit.Input) (kit.Record, error) {
					file, _ := in["logoUrl"].(sheet.File)
					return p.Call("updatePlatformSettings", kit.Args{"logoUrl": "data:;base64," + base64.StdEncoding.EncodeToString(file.Content)})
				},
			},
		},
	}
}
