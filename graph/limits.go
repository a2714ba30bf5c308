package graph

import (
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"

	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// The limits on one document.
const (
	MaxTokens    = 20_000
	MaxNesting   = 64
	MaxDepth     = 15
	MaxAliases   = 200
	MaxFragments = 200
	// MaxFields counts fields and fragment spreads, a fragment's once for each use.
	MaxFields = 2000
	// MaxRepeats is how often one field can be asked for at one place. Validation compares each pair.
	MaxRepeats = 200
	MaxCost    = 100_000
)

// What a field costs beyond its 1, and how many elements a list without pages is taken to have.
const (
	statementCost     = 20
	listLength        = 5
	introspectionList = 10
)

func tooMany(what string, limit int) error {
	return fault.New(fault.LimitExceeded, "The document has more than %d %s.", limit, what)
}

func checkTokens(query string) error {
	tokens, nesting := lexer.New(&ast.Source{Input: query}), 0
	for range MaxTokens {
		token, err := tokens.ReadToken()
		if err != nil || token.Kind == lexer.EOF {
			return nil //nolint:nilerr // The parser reports it, with its place.
		}
		switch token.Kind {
		case lexer.BraceL, lexer.BracketL:
			if nesting++; nesting > MaxNesting {
				return tooMany("levels of nested brackets", MaxNesting)
			}
		case lexer.BraceR, lexer.BracketR:
			nesting--
		}
	}
	return tooMany("tokens", MaxTokens)
}

// shape measures a document that is not validated yet. It stops at the first limit,
// so fragments that multiply or form a cycle cost no more than MaxFields steps.
type shape struct {
	fragments       ast.FragmentDefinitionList
	open, used      map[string]bool
	fields, aliases int
}

// place is a field of the answer, with the times that the document asks for it.
type place struct {
	depth, asked int
	below        map[string]*place
}

func (p *place) child(name string) *place {
	if p.below == nil {
		p.below = map[string]*place{}
	}
	if p.below[name] == nil {
		p.below[name] = &place{depth: p.depth + 1}
	}
	return p.below[name]
}

func checkShape(document *ast.QueryDocument) error {
	if len(document.Fragments) > MaxFragments {
		return tooMany("fragments", MaxFragments)
	}
	s := &shape{fragments: document.Fragments, open: map[string]bool{}, used: map[string]bool{}}
	for _, operation := range document.Operations {
		if err := s.measure(operation.SelectionSet, &place{}); err != nil {
			return err
		}
	}
	for _, fragment := range document.Fragments {
		if s.used[fragment.Name] && fragment == document.Fragments.ForName(fragment.Name) {
			continue
		}
		if err := s.measure(fragment.SelectionSet, &place{}); err != nil {
			return err
		}
	}
	return nil
}

func (s *shape) measure(selections ast.SelectionSet, at *place) (err error) {
	for _, selection := range selections {
		if s.fields++; s.fields > MaxFields {
			return tooMany("fields, once its fragments are expanded", MaxFields)
		}
		switch selection := selection.(type) {
		case *ast.Field:
			err = s.measureField(selection, at.child(selection.Alias))
		case *ast.InlineFragment:
			err = s.measure(selection.SelectionSet, at)
		case *ast.FragmentSpread:
			if fragment := s.fragments.ForName(selection.Name); fragment != nil && !s.open[fragment.Name] {
				s.open[fragment.Name], s.used[fragment.Name] = true, true
				err = s.measure(fragment.SelectionSet, at)
				s.open[fragment.Name] = false
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *shape) measureField(field *ast.Field, at *place) error {
	if field.Alias != field.Name {
		s.aliases++
	}
	switch at.asked++; {
	case s.aliases > MaxAliases:
		return tooMany("aliases", MaxAliases)
	case at.depth > MaxDepth:
		return tooMany("levels of fields", MaxDepth)
	case at.asked > MaxRepeats:
		return tooMany("repeats of one field at one place", MaxRepeats)
	case field.Name == "ofType" && at.asked == 1:
		// The standard introspection query nests it nine deep.
		at.depth--
	}
	return s.measure(field.SelectionSet, at)
}

// checkCost counts each field once for every row that it could be asked of.
func checkCost(operation *ast.OperationDefinition, variables map[string]any) error {
	_, err := cost(operation.SelectionSet, 0, variables)
	return err
}

// cost takes the size of the page whose fields these are, where they are a connection's.
func cost(selections ast.SelectionSet, pageSize int, variables map[string]any) (total int, err error) {
	for _, selection := range selections {
		var part int
		switch selection := selection.(type) {
		case *ast.Field:
			part, err = fieldCost(selection, pageSize, variables)
		case *ast.InlineFragment:
			part, err = cost(selection.SelectionSet, pageSize, variables)
		case *ast.FragmentSpread:
			part, err = cost(selection.Definition.SelectionSet, pageSize, variables)
		}
		if total += part; err == nil && total > MaxCost {
			err = fault.New(fault.LimitExceeded, "The operation costs more than %d. Ask for smaller pages, or nest fewer lists.", MaxCost)
		}
		if err != nil {
			return 0, err
		}
	}
	return total, nil
}

func fieldCost(field *ast.Field, pageSize int, variables map[string]any) (int, error) {
	own, times, innerPageSize := 1, 1, 0
	switch kind := field.Definition.Type; {
	case strings.HasSuffix(kind.Name(), "Connection"):
		own, innerPageSize = statementCost, rows.DefaultPageSize
		if first := field.Arguments.ForName("first"); first != nil {
			value, _ := first.Value.Value(variables)
			if asked, err := graphql.UnmarshalInt(value); value != nil && err == nil {
				innerPageSize = max(asked, 0)
			}
		}
		if innerPageSize > rows.MaxPageSize {
			return 0, fault.New(fault.LimitExceeded, "A page holds at most %d rows.", rows.MaxPageSize).On("first")
		}
	case kind.Elem == nil:
	case strings.HasSuffix(field.ObjectDefinition.Name, "Connection"):
		times = pageSize
	case sdl.IsMeta(field.ObjectDefinition.Name):
		times = introspectionList
	default:
		times = listLength
	}
	inner, err := cost(field.SelectionSet, innerPageSize, variables)
	return own + times*inner, err
}
