package scalar

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

// MarshalUpload exists for the generator: no field returns a file.
func MarshalUpload(sheet.File) graphql.Marshaler { return graphql.Null }

// UnmarshalUpload takes the file that the transport put in a variable.
func UnmarshalUpload(value any) (sheet.File, error) {
	file, ok := value.(sheet.File)
	if !ok {
		return file, fault.New(fault.Invalid, "Send the file as a part of a multipart/form-data request, with operations and map.")
	}
	return file, nil
}
