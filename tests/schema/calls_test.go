package schema_test

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
)

const callsTried = 150

// call is a root field with what it requires and, where named, one optional argument or one optional field of it.
type call struct {
	owner           *ast.Definition
	field           *ast.FieldDefinition
	argument, input string
}

func needed(kind *ast.Type, defaultValue *ast.Value) bool { return kind.NonNull && defaultValue == nil }

func (p *probe) selection(field *ast.FieldDefinition) string {
	if p.whole.Types[field.Type.Name()].IsLeafType() {
		return ""
	}
	return "{ __typename }"
}

// speller writes a call with every combination of some likely values.
type speller struct {
	*probe
	call
	root sdl.Root
	// organizationID, unless empty, is the one organization whose rows it names.
	organizationID string
	// lacksRows is set when an id had to be made up.
	lacksRows bool
}

// spell writes a call with any rows, and again with each organization's, since rows of two do not go together.
func (p *probe) spell(c call) (queries []string, complete bool) {
	for _, organizationID := range append([]string{""}, p.rowsFor(draw{subject: policy.Organization, action: policy.Read})...) {
		s := &speller{probe: p, call: c, root: sdl.RootOf(c.field), organizationID: organizationID}
		for _, query := range s.queries() {
			if !slices.Contains(queries, query) {
				queries = append(queries, query)
			}
		}
		complete = complete || !s.lacksRows
	}
	return queries, complete
}

func (s *speller) queries() (queries []string) {
	operation := strings.ToLower(s.owner.Name)
	var parts [][]string
	for _, arg := range s.field.Arguments {
		if needed(arg.Type, arg.DefaultValue) || arg.Name == s.argument {
			parts = append(parts, s.values(arg.Name, arg.Type))
		}
		if arg.Type.Name() == "Upload" {
			operation += "($file: Upload!)"
		}
	}
	for _, arguments := range combine(parts) {
		if arguments != "" {
			arguments = "(" + arguments + ")"
		}
		queries = append(queries, operation+" { "+s.field.Name+arguments+s.selection(s.field)+" }")
	}
	return queries
}

func combine(parts [][]string) []string {
	combined := []string{""}
	for _, choices := range parts {
		var longer []string
		for _, start := range combined {
			for _, choice := range choices {
				longer = append(longer, start+" "+choice)
			}
		}
		combined = longer[:min(len(longer), callsTried)]
	}
	return combined
}

var samples = map[string]string{
	"Int": "1", "Float": "1.5", "Boolean": "true", "JSON": "{}", "Money": `"12.50"`, "Date": `"2026-03-18"`, "Time": `"2026-03-18T13:00:00Z"`,
	"Upload": "$file",
}

// sampleFile has the columns that each kind of import needs.
const sampleFile = "name,email,date,amount\nSomeone New,someone.new@example.org,2026-01-15,12.50\n"

// values writes "name: value" for each value worth trying. GraphQL takes a lone value for a list.
func (s *speller) values(name string, kind *ast.Type) (written []string) {
	add := func(value string) { written = append(written, name+": "+value) }
	switch definition := s.whole.Types[kind.Name()]; {
	case definition.Kind == ast.InputObject:
		var parts [][]string
		for _, field := range definition.Fields {
			if needed(field.Type, field.DefaultValue) || name == s.argument && field.Name == s.input {
				parts = append(parts, s.values(field.Name, field.Type))
			}
		}
		for _, fields := range combine(parts) {
			add("{" + fields + " }")
		}
	case definition.Kind == ast.Enum:
		for _, value := range definition.EnumValues {
			add(value.Name)
		}
	case definition.Name == "ID":
		for _, id := range s.idsFor(name) {
			add(strconv.Quote(id))
		}
		// An optional id is also sent when it is null.
		if !kind.NonNull {
			add("null")
		}
	case name == "email":
		add(`"someone.new@example.org"`)
	default:
		add(cmp.Or(samples[definition.Name], `"some words"`))
	}
	return written
}
