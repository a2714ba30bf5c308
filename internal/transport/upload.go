package transport

import (
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

const (
	mediaMultipart = "multipart/form-data"
	maxParts       = 12
	// maxUses keeps one file from being read, in one request, far more often than it was sent.
	maxUses = 10
)

// readMultipart follows the GraphQL multipart request convention: the part "operations" is the usual body,
// and "map" says in which of its variables each other part belongs.
func readMultipart(w http.ResponseWriter, r *http.Request, p *parameters) (int, error) {
	// Any page can make a browser post such a form, but none can make it add this header.
	if Bearer(r) == "" {
		return http.StatusUnauthorized, fault.New(fault.Unauthenticated, "A multipart request needs an access token, as Authorization: Bearer.")
	}
	parts, err := readParts(w, r)
	if fault.Is(err, fault.LimitExceeded) {
		return http.StatusRequestEntityTooLarge, err
	}
	if err == nil {
		err = assemble(parts, p)
	}
	return http.StatusBadRequest, err
}

func readParts(w http.ResponseWriter, r *http.Request) (map[string][]byte, error) {
	if r.ContentLength > sheet.MaxFile+MaxBody {
		return nil, sheet.TooLarge()
	}
	r.Body = http.MaxBytesReader(w, r.Body, sheet.MaxFile+MaxBody)
	reader, err := r.MultipartReader()
	parts := map[string][]byte{}
	for count := 0; err == nil; count++ {
		part, partErr := reader.NextPart()
		// The end of a body that was cut short comes wrapped.
		if err = partErr; err == io.EOF { //nolint:errorlint // A wrapped EOF is a body cut short, not its end.
			return parts, nil
		}
		if count == maxParts {
			return nil, fault.New(fault.LimitExceeded, "A multipart request has at most %d parts.", maxParts)
		}
		if err == nil {
			parts[part.FormName()], err = io.ReadAll(part)
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, sheet.TooLarge()
	}
	return nil, fault.New(fault.Invalid, "The multipart body is malformed, or was cut short.")
}

func assemble(parts map[string][]byte, p *parameters) error {
	if parts["operations"] == nil || parts["map"] == nil || len(parts["operations"])+len(parts["map"]) > MaxBody {
		return fault.New(fault.Invalid, "A multipart request has the parts operations and map, of at most %d bytes together, and then its files.", MaxBody)
	}
	if err := decode(parts["operations"], p); err != nil {
		return err
	}
	var places map[string][]string
	if decode(parts["map"], &places) != nil {
		return fault.Invalidf("map", `The map must be JSON such as {"0": ["variables.file"]}.`)
	}
	uses := 0
	for name, paths := range places {
		content, sent := parts[name]
		if uses += len(paths); !sent || uses > maxUses {
			return fault.Invalidf("map", "The map must name only parts that the request has, and at most %d variables.", maxUses)
		}
		for _, path := range paths {
			if !place(map[string]any{"variables": p.Variables}, strings.Split(path, "."), sheet.File{Content: content}) {
				return fault.Invalidf("map", "Each path in the map must lead to a null among the variables, as variables.file does.")
			}
		}
	}
	return nil
}

// place puts a file where a path leads to null, and reports whether it does.
func place(within any, path []string, file sheet.File) bool {
	var found any
	var set func()
	switch within := within.(type) {
	case map[string]any:
		if value, present := within[path[0]]; present {
			found, set = value, func() { within[path[0]] = file }
		}
	case []any:
		if i, err := strconv.Atoi(path[0]); err == nil && i >= 0 && i < len(within) {
			found, set = within[i], func() { within[i] = file }
		}
	}
	if len(path) > 1 {
		return place(found, path[1:], file)
	}
	if set == nil || found != nil {
		return false
	}
	set()
	return true
}
