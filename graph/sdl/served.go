package sdl

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Served returns the schema under a policy: its modules alone, and its roles as the Role enum.
func Served(p *policy.Policy) *ast.Schema {
	modules := p.Catalog.Modules()
	// A module's part of the schema is the file that bears its name.
	served := func(position *ast.Position) bool {
		if position == nil {
			return true
		}
		module := strings.TrimSuffix(path.Base(position.Src.Name), ".graphqls")
		return !slices.Contains(modules, module) || p.HasModule(module)
	}
	schema := Prune(Full(), Keep{
		Type:  func(definition *ast.Definition) bool { return served(definition.Position) },
		Field: func(_ *ast.Definition, field *ast.FieldDefinition) bool { return served(field.Position) },
	})
	for _, unserved := range []string{"needs", "account", "defer"} {
		delete(schema.Directives, unserved)
	}
	roles := schema.Types["Role"]
	roles.EnumValues = nil
	for _, role := range p.Roles {
		roles.EnumValues = append(roles.EnumValues, &ast.EnumValueDefinition{Name: role.Name, Description: role.Label})
	}
	for _, definition := range schema.Types {
		for _, field := range definition.Fields {
			if !definition.BuiltIn {
				describe(field)
			}
		}
	}
	return schema
}

func describe(field *ast.FieldDefinition) {
	field.Description = cmp.Or(field.Description, stockDescriptions[field.Name])
	for _, arg := range field.Arguments {
		arg.Description = cmp.Or(arg.Description, stockDescriptions[arg.Name])
	}
}

// stockDescriptions saves repeating what a name means wherever it occurs.
var stockDescriptions = map[string]string{
	"id":             "Unique among all types. Treat it as opaque.",
	"can":            "Whether the viewer may do this to the object, or to one field of it.",
	"createdAt":      "When it was created.",
	"updatedAt":      "When it was last changed.",
	"organization":   "The organization that it belongs to. Null where there is none that the viewer may read.",
	"organizationId": "The id of its organization.",
	"location":       "Its location. Null where there is none that the viewer may read.",
	"locationId":     "The id of its location.",
	"createdBy":      "Who created it. Null where the viewer may not read them.",
	"createdById":    "The id of the person who created it.",
	"first":          "How many rows to answer with: 20 unless given, and at most 500.",
	"after":          "A cursor from the page before.",
	"filter":         "Narrows the list. It never widens what the viewer may read.",
	"orderBy":        "The order of the list.",
	"search":         "Words that must all occur, in any case.",
}
