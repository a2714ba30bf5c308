package generated

import (
	"bytes"
	"context"
	"io"
	"sync"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
)

// noDeferred stands in for graphql.NewDeferredGroup. The served schema has no @defer.
var noDeferred = graphql.NewDeferredGroup(context.Background())

// selection is the fields that are asked of one type at one place, worked out once for all its rows.
type selection struct {
	fields []graphql.CollectedField
	// keys holds the JSON before each field's value, or "" for a field whose name has come before.
	keys []string
}

type selectionKey struct {
	first    *ast.Selection
	length   int
	typeName string
}

// collect stands in for graphql.CollectFields.
func collect(operation *graphql.OperationContext, asked ast.SelectionSet, satisfies []string) *selection {
	if len(asked) == 0 {
		return &selection{}
	}
	run, key := runOf(operation), selectionKey{&asked[0], len(asked), satisfies[0]}
	if known := run.selections[key]; known != nil {
		return known
	}
	s := &selection{fields: graphql.CollectFields(operation, asked, satisfies)}
	s.keys = make([]string, len(s.fields))
	taken, separator := map[string]bool{}, ""
	for i, field := range s.fields {
		// A GraphQL name needs no escaping.
		if !taken[field.Alias] {
			s.keys[i], taken[field.Alias], separator = separator+`"`+field.Alias+`":`, true, ","
		}
	}
	if run.selections == nil {
		run.selections = map[selectionKey]*selection{}
	}
	run.selections[key] = s
	return s
}

// object stands in for graphql.FieldSet.
type object struct {
	selection *selection
	Values    []graphql.Marshaler
	Invalids  uint32
}

func newObject(s *selection) *object {
	return &object{selection: s, Values: make([]graphql.Marshaler, len(s.fields))}
}

// Dispatch has nothing to wait for, since fields resolve one at a time.
func (*object) Dispatch(context.Context) {}

// scratch is an answer being written. Reusing one spares growing a buffer for each answer.
type scratch struct{ bytes.Buffer }

const maxKeptScratch = 256 << 10

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// MarshalGQL implements graphql.Marshaler.
func (o *object) MarshalGQL(w io.Writer) {
	if buffer, nested := w.(*scratch); nested {
		o.write(buffer)
		return
	}
	buffer := scratches.Get().(*scratch)
	o.write(buffer)
	_, _ = buffer.WriteTo(w)
	if buffer.Reset(); buffer.Cap() <= maxKeptScratch {
		scratches.Put(buffer)
	}
}

func (o *object) write(buffer *scratch) {
	buffer.WriteByte('{')
	for i, key := range o.selection.keys {
		if key != "" {
			buffer.WriteString(key)
			o.Values[i].MarshalGQL(buffer)
		}
	}
	buffer.WriteByte('}')
}
