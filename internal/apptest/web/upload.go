package web

import (
	"errors"
	"mime/multipart"
	"strings"
)

// SendFile is Send with this content chosen in the form's file field.
func (f *Form) SendFile(content string) *Page {
	f.page.t.Helper()
	name, found := f.element.Filter(`[enctype="multipart/form-data"]`).Find("[type=file]").Attr("name")
	f.page.require(found, "in a multipart form the field", "File")
	var body strings.Builder
	form := multipart.NewWriter(&body)
	var failures error
	for field, values := range f.Values {
		for _, value := range values {
			if field != name {
				failures = errors.Join(failures, form.WriteField(field, value))
			}
		}
	}
	file, err := form.CreateFormFile(name, "upload.csv")
	if err == nil {
		_, err = file.Write([]byte(content))
	}
	if err := errors.Join(failures, err, form.Close()); err != nil {
		f.page.t.Fatal(err)
	}
	return f.page.Post(f.page.resolve(f.element.AttrOr("action", "")).String(), form.FormDataContentType(), body.String())
}
