package sdl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// usage is what a field does with its arguments: an action on a subject, which may be "".
type usage struct {
	owner           *ast.Definition
	field           *ast.FieldDefinition
	action, subject string
}

func isRoot(definition *ast.Definition) bool {
	return definition.Name == "Query" || definition.Name == "Mutation"
}

// Listed names the rows of a connection field, or is "" for any other.
func Listed(field *ast.FieldDefinition) string {
	if subject, isConnection := strings.CutSuffix(field.Type.Name(), "Connection"); isConnection {
		return subject
	}
	return ""
}

func usageOf(owner *ast.Definition, field *ast.FieldDefinition) usage {
	root := RootOf(field)
	return usage{owner, field, cmp.Or(root.Action, policy.Read), cmp.Or(root.Subject, Listed(field))}
}

// inputUsages lists, by the name of a type, the fields that take it as an argument, in the order of their names.
func inputUsages(schema *ast.Schema) map[string][]usage {
	usages := map[string][]usage{}
	eachField(schema, func(owner *ast.Definition, field *ast.FieldDefinition) {
		for _, arg := range field.Arguments {
			usages[arg.Type.Name()] = append(usages[arg.Type.Name()], usageOf(owner, field))
		}
	})
	for _, list := range usages {
		slices.SortFunc(list, func(a, b usage) int {
			return cmp.Or(strings.Compare(a.field.Name, b.field.Name), strings.Compare(a.owner.Name, b.owner.Name))
		})
	}
	return usages
}
