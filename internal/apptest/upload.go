package apptest

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"mime/multipart"
)

// Upload is Do for an operation whose variable $file is a file with this content.
func (c *Client) Upload(query, content string, variables ...Vars) Result {
	merged := Vars{"file": nil}
	for _, some := range variables {
		maps.Copy(merged, some)
	}
	operations, err := json.Marshal(Vars{"query": query, "variables": merged})
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	Must(c.server.t, errors.Join(err, form.WriteField("operations", string(operations)), form.WriteField("map", `{"0": ["variables.file"]}`)))
	file, err := form.CreateFormFile("0", "upload.csv")
	Must(c.server.t, err)
	_, err = file.Write([]byte(content))
	Must(c.server.t, errors.Join(err, form.Close()))
	return c.post(form.FormDataContentType(), body.Bytes())
}
