package sdl

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/navigation"
)

// Full returns the schema with every module, as it is written.
func Full() *ast.Schema { return generated.NewExecutableSchema(generated.Config{}).Schema() }

// Catalog returns the subjects that policies are checked against.
var Catalog = sync.OnceValues(func() (*policy.Catalog, error) { return NewCatalog(Full(), ent.Entities()) })

// NewCatalog joins a schema's directives to the entities. It fails for a root field with
// no guard, and for a directive in a place where nothing would enforce it.
func NewCatalog(schema *ast.Schema, entities []policy.Entity) (*policy.Catalog, error) {
	var surface policy.Surface
	var problems []error
	for _, name := range slices.Sorted(maps.Keys(schema.Types)) {
		definition := schema.Types[name]
		isEntity := slices.ContainsFunc(entities, func(e policy.Entity) bool { return e.Name == name })
		for _, field := range definition.Fields {
			guard := GuardOf(field.Directives)
			switch {
			case IsMeta(field.Name), definition.Kind == ast.InputObject:
			case definition == schema.Query || definition == schema.Mutation:
				operations, err := operationsOf(schema, field)
				surface.Operations, problems = append(surface.Operations, operations...), append(problems, err)
			case guard != policy.Guard{} && (!isEntity || field.Type.NonNull):
				problems = append(problems, fmt.Errorf("%s.%s: a guarded field must be a nullable field of an entity", name, field.Name))
			case isEntity:
				surface.Fields = append(surface.Fields, policy.SurfaceField{Subject: name, Name: field.Name, NonNull: field.Type.NonNull, Guard: guard})
			}
		}
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	surface.Sections = navigation.Modules()
	return policy.NewCatalog(entities, surface)
}

func operationsOf(schema *ast.Schema, field *ast.FieldDefinition) ([]policy.Operation, error) {
	root, guard := RootOf(field), GuardOf(field.Directives)
	if !root.Public && !root.Account && !root.Needs || guard.Self || guard.AtLeast != 0 && !root.Needs {
		return nil, fmt.Errorf("the root field %s needs @public, @account or @needs, and only the last can go with @hasRole", field.Name)
	}
	operation := policy.Operation{Action: root.Action, Subject: root.Subject, AtLeast: guard.AtLeast, Inputs: map[string]policy.Guard{}}
	writes := root.Subject != "" && root.Action != policy.Read
	for _, arg := range field.Arguments {
		for _, input := range schema.Types[arg.Type.Name()].Fields {
			inputGuard := GuardOf(input.Directives)
			if inputGuard.Self && !writes {
				return nil, fmt.Errorf("%s.%s: @isSelf on an input needs a root field that writes a subject", arg.Type.Name(), input.Name)
			}
			if writes {
				operation.Inputs[input.Name] = inputGuard
			}
		}
	}
	if root.Subject == "" {
		return nil, nil
	}
	return []policy.Operation{operation}, nil
}
