package kit

import (
	"net/url"
	"regexp"

	"github.com/tidwall/gjson"
)

// Record is part of a GraphQL answer. Paths are dotted, as in "user.name". What is missing or null reads as empty.
type Record struct{ value gjson.Result }

// RecordOf reads JSON that a screen has put together.
func RecordOf(encoded []byte) Record { return Record{gjson.ParseBytes(encoded)} }

// At returns the record at a path.
func (r Record) At(path string) Record {
	if path == "" {
		return r
	}
	return Record{r.value.Get(path)}
}

// Has reports whether there is a value at a path.
func (r Record) Has(path string) bool { return r.At(path).value.Type != gjson.Null }

// Text returns the value at a path as text.
func (r Record) Text(path string) string { return r.At(path).value.String() }

// Bool returns the Boolean at a path.
func (r Record) Bool(path string) bool { return r.At(path).value.Bool() }

// Int returns the integer at a path.
func (r Record) Int(path string) int { return int(r.At(path).value.Int()) }

// Float returns the number at a path. It is for drawing, never for arithmetic on money.
func (r Record) Float(path string) float64 { return r.At(path).value.Float() }

// ID returns the record's id.
func (r Record) ID() string { return r.Text("id") }

// JSON returns the record as it was answered.
func (r Record) JSON() string { return r.value.Raw }

// List returns the elements of the list at a path.
func (r Record) List(path string) []Record {
	var records []Record
	for _, element := range r.At(path).value.Array() {
		records = append(records, Record{element})
	}
	return records
}

// Texts returns the list at a path as text.
func (r Record) Texts(path string) []string {
	var texts []string
	for _, element := range r.List(path) {
		texts = append(texts, element.Text(""))
	}
	return texts
}

// Entries returns the members of the object at a path, whose keys need not be valid paths.
func (r Record) Entries(path string) map[string]Record {
	entries := map[string]Record{}
	for key, value := range r.At(path).value.Map() {
		entries[key] = Record{value}
	}
	return entries
}

var placeholder = regexp.MustCompile(`\{[\w.]*\}`)

// URL fills the paths in a pattern such as "/people/{user.id}". It is "" if one of them has no value.
func (r Record) URL(pattern string) string {
	complete := true
	filled := placeholder.ReplaceAllStringFunc(pattern, func(path string) string {
		value := r.Text(path[1 : len(path)-1])
		complete = complete && value != ""
		return url.PathEscape(value)
	})
	if !complete {
		return ""
	}
	return filled
}
