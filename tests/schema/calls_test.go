package schema_test

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/text"
)

const (
	rowsTried  = 12
	callsTried = 150
)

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
	// lacksRows is set when an id had to be made up.
	lacksRows bool
}

func (p *probe) spell(c call) (queries []string, complete bool) {
	s := &speller{probe: p, call: c, root: sdl.RootOf(c.field)}
	var parts [][]string
	for _, arg := range c.field.Arguments {
		if needed(arg.Type, arg.DefaultValue) || arg.Name == c.argument {
			parts = append(parts, s.values(arg.Name, arg.Type))
		}
	}
	for _, arguments := range combine(parts) {
		if arguments != "" {
			arguments = "(" + arguments + ")"
		}
		queries = append(queries, strings.ToLower(c.owner.Name)+" { "+c.field.Name+arguments+p.selection(c.field)+" }")
	}
	return queries, !s.lacksRows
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
}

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

func (s *speller) idsFor(name string) (ids []string) {
	thing, subject := strings.TrimSuffix(strings.TrimSuffix(name, "s"), "Id"), s.s.Policy.Subject(s.root.Subject)
	switch {
	case thing == policy.ID && subject != nil:
		ids = s.rowsFor(subject.Name, s.root.Action, s.input)
	case subject != nil && subject.Link(thing) != nil:
		ids = s.rowsFor(subject.Link(thing).Target.Name, policy.Read, "")
	case s.s.Policy.Subject(text.Capitalize(thing)) != nil:
		ids = s.rowsFor(text.Capitalize(thing), policy.Read, "")
	case thing == policy.ID:
		ids = []string{s.viewer.User.ID}
	}
	if len(ids) == 0 {
		s.lacksRows = true
		return []string{"none"}
	}
	return ids
}

// rowsFor picks among the rows that the person may read, first those that are likeliest to allow an action.
func (p *probe) rowsFor(subject, action, field string) []string {
	key := [3]string{subject, action, field}
	if ids, known := p.ids[key]; known {
		return ids
	}
	ctx := auth.WithViewer(p.s.Context(p.t.Context()), p.viewer)
	found, err := p.s.Client.Select(ctx, subject)
	apptest.Must(p.t, err)
	if _, known := p.s.Policy.Subject(subject).Field(field); !known {
		field = ""
	}
	var likely, others []string
	for _, row := range found {
		allowed, err := guard.Allows(ctx, action, row, field)
		apptest.Must(p.t, err)
		if !allowed {
			others = append(others, guard.IDOf(row))
		} else if likely = append(likely, guard.IDOf(row)); len(likely) == rowsTried {
			break
		}
	}
	ids := slices.Concat(likely, others)
	p.ids[key] = ids[:min(len(ids), rowsTried)]
	return p.ids[key]
}
