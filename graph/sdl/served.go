package sdl

import (
	"path"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// publicLinks is the part of the schema that needs a role to enrol people in.
const publicLinks = "surveys_public.graphqls"

// Served returns the schema under a policy: its modules alone, and its roles as the Role enum.
func Served(p *policy.Policy) *ast.Schema {
	modules := p.Catalog.Modules()
	// A module's part of the schema is the files that bear its name, such as surveys.graphqls and surveys_sharing.graphqls.
	served := func(position *ast.Position) bool {
		if position == nil {
			return true
		}
		if path.Base(position.Src.Name) == publicLinks && p.Settings.PublicRole == nil {
			return false
		}
		module, _, _ := strings.Cut(strings.TrimSuffix(path.Base(position.Src.Name), ".graphqls"), "_")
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
	return schema
}
