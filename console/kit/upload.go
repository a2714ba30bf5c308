package kit

import (
	"io"
	"mime"
	"net/http"
	"slices"

	"github.com/fieldgate/fieldgate/internal/sheet"
)

// parsePost reads a posted form. Only someone who is signed in may send one with a file, which stays in memory.
func (p *Page) parsePost() error {
	media, _, _ := mime.ParseMediaType(p.Request.Header.Get("Content-Type"))
	if media != "multipart/form-data" || !p.SignedIn() {
		p.Request.Body = http.MaxBytesReader(p.writer, p.Request.Body, maxForm)
		return p.Request.ParseForm()
	}
	const most = sheet.MaxFile + maxForm
	p.Request.Body = http.MaxBytesReader(p.writer, p.Request.Body, most)
	return p.Request.ParseMultipartForm(most)
}

// uploaded returns the file that was chosen in a field, or nil for none.
func (p *Page) uploaded(f Field) (value any, problem string) {
	if form := p.Request.MultipartForm; form == nil || len(form.File[f.Name]) == 0 {
		if f.Required {
			return nil, "Choose a file."
		}
		return nil, ""
	}
	var content []byte
	file, _, err := p.Request.FormFile(f.Name)
	if err == nil {
		content, err = io.ReadAll(file)
	}
	if err != nil {
		return nil, "The file did not arrive whole. Choose it again."
	}
	return sheet.File{Content: content}, ""
}

// HasUpload reports whether the form must be posted as multipart.
func (f Form) HasUpload() bool {
	return slices.ContainsFunc(f.shownFields(), func(field Field) bool { return field.Kind == Upload })
}

// splitFiles takes the files out of some variables, since they do not travel as JSON.
func splitFiles(variables Args) (files, rest Args) {
	files, rest = Args{}, Args{}
	for name, value := range variables {
		if _, isFile := value.(sheet.File); isFile {
			files[name] = value
		} else {
			rest[name] = value
		}
	}
	return files, rest
}
