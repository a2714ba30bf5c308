package graph

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"reflect"
	"slices"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// demand is a rank that a field, or one input sent to it, asks for.
type demand struct {
	rank  policy.Rank
	input string
}

// arguments walks what a client sent, as it was sent. gqlgen would skip an input's directive for null.
type arguments struct {
	schema  *ast.Schema
	demands []demand
	invalid error
}

// admitArguments enforces @hasRole on a field and on every input sent to it. The context that it returns
// acts only in the memberships that pass. @isSelf on an input depends on the row, so ent privacy enforces it.
func (e *execution) admitArguments(ctx context.Context, field *graphql.FieldContext, root sdl.Root, rank policy.Rank) (context.Context, error) {
	walk := arguments{schema: e.api.schema}
	if rank != 0 {
		walk.demands = append(walk.demands, demand{rank: rank})
	}
	sent := field.Field.ArgumentMap(graphql.GetOperationContext(ctx).Variables)
	for _, arg := range field.Field.Definition.Arguments {
		if value, present := sent[arg.Name]; present {
			walk.visit(arg.Name, arg.Type, arg.Directives, value)
		}
	}
	for _, d := range walk.demands {
		access, err := guard.Access(ctx)
		if err != nil {
			return nil, err
		}
		subject := access.Policy.Subject(root.Subject)
		narrowed := access.Narrow(func(seat *policy.Seat) bool {
			return seat.Role.Rank >= d.rank || subject != nil && d.input != "" && access.Granted(seat, root.Action, subject, d.input)
		})
		if narrowed == nil {
			what := cmp.Or(d.input, field.Field.Name)
			reason := "Using " + what + " takes a role of " + text.Words(d.rank.String()) + " rank or above."
			return nil, fault.Refused(attemptAt(field, root, d.input), reason).On(d.input)
		}
		ctx = guard.As(ctx, narrowed)
	}
	return ctx, walk.invalid
}

func (a *arguments) visit(name string, kind *ast.Type, directives ast.DirectiveList, value any) {
	if g := sdl.GuardOf(directives); !g.Self && g.AtLeast != 0 && !slices.Contains(a.demands, demand{g.AtLeast, name}) {
		a.demands = append(a.demands, demand{g.AtLeast, name})
	}
	definition := a.schema.Types[kind.Name()]
	if problem := misfit(definition.Name, value); problem != "" {
		a.invalid = cmp.Or[error](a.invalid, fault.Invalidf(name, "The %s must be %s.", text.Words(name), problem))
	}
	switch value := value.(type) {
	case nil:
	case string:
		if !text.Storable(value) {
			a.invalid = cmp.Or[error](a.invalid, fault.Invalidf(name, "The %s holds a character that is not text.", text.Words(name)))
		}
		// gqlparser lets a variable spell an enum's value in any case, and passes it on as spelt.
		if definition.Kind == ast.Enum && definition.EnumValues.ForName(value) == nil {
			a.invalid = cmp.Or[error](a.invalid, fault.Invalidf(name, "%q is not a %s; enum values are in capitals.", text.Clip(value, 60), definition.Name))
		}
	case map[string]any:
		for _, input := range definition.Fields {
			if inner, present := value[input.Name]; present {
				a.visit(input.Name, input.Type, input.Directives, inner)
			}
		}
	default:
		if list := reflect.ValueOf(value); list.Kind() == reflect.Slice {
			for i := range list.Len() {
				sound := a.invalid == nil
				a.visit(name, kind, nil, list.Index(i).Interface())
				if sound && a.invalid != nil && definition.Kind == ast.InputObject {
					a.invalid = fault.AtIndex(a.invalid, i)
				}
			}
		}
	}
}

// misfit says what a value should be instead. gqlparser takes a number for text, text for an Int, and an Int of 64 bits.
func misfit(scalar string, value any) string {
	const anInt = "a whole number of at most 32 bits"
	switch value := value.(type) {
	case string:
		if scalar == "Int" || scalar == "Float" {
			return "a number, without quotes"
		}
	case json.Number:
		if scalar == "String" {
			return "text, in quotes"
		}
		if number, err := value.Float64(); scalar == "Int" && (err != nil || number < math.MinInt32 || number > math.MaxInt32) {
			return anInt
		}
	case int64:
		if scalar == "Int" && (value < math.MinInt32 || value > math.MaxInt32) {
			return anInt
		}
	}
	return ""
}
