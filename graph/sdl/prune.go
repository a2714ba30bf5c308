package sdl

import (
	"maps"
	"slices"

	"github.com/vektah/gqlparser/v2/ast"
)

// Keep picks the parts of a schema to keep. A nil function keeps all.
type Keep struct {
	Type func(*ast.Definition) bool
	// Field is asked about output and input fields alike.
	Field    func(*ast.Definition, *ast.FieldDefinition) bool
	Argument func(*ast.Definition, *ast.FieldDefinition, *ast.ArgumentDefinition) bool
}

// Prune returns a copy of a schema without the parts that keep refuses, or whatever depends on them
// or is left unreachable. The copy's types, fields and arguments are its own, and may be edited.
func Prune(schema *ast.Schema, keep Keep) *ast.Schema {
	types := map[string]*ast.Definition{}
	for name, definition := range schema.Types {
		if definition.BuiltIn {
			types[name] = definition
		} else if keep.Type == nil || keep.Type(definition) {
			if copied := copyType(definition, keep); copied != nil {
				types[name] = copied
			}
		}
	}
	for dropDangling(types) {
	}
	pruned := &ast.Schema{
		Types: map[string]*ast.Definition{}, Directives: maps.Clone(schema.Directives),
		PossibleTypes: map[string][]*ast.Definition{}, Implements: map[string][]*ast.Definition{},
		Query: types["Query"], Mutation: types["Mutation"],
	}
	reach(pruned, types)
	for _, name := range slices.Sorted(maps.Keys(pruned.Types)) {
		relate(pruned, pruned.Types[name])
	}
	return pruned
}

func required(kind *ast.Type, defaultValue *ast.Value) bool {
	return kind.NonNull && defaultValue == nil
}

// copyType returns nil for an input that has lost a field that it cannot do without.
func copyType(definition *ast.Definition, keep Keep) *ast.Definition {
	copied := *definition
	copied.Fields, copied.Types, copied.Interfaces = nil, slices.Clone(definition.Types), slices.Clone(definition.Interfaces)
	for _, field := range definition.Fields {
		kept, usable := *field, IsMeta(field.Name) || keep.Field == nil || keep.Field(definition, field)
		kept.Arguments = nil
		for _, arg := range field.Arguments {
			if keep.Argument == nil || keep.Argument(definition, field, arg) {
				kept.Arguments = append(kept.Arguments, new(*arg))
			} else if required(arg.Type, arg.DefaultValue) {
				usable = false
			}
		}
		if usable {
			copied.Fields = append(copied.Fields, &kept)
		} else if definition.Kind == ast.InputObject && required(field.Type, field.DefaultValue) {
			return nil
		}
	}
	return &copied
}

// dropDangling removes what refers to a missing type, and reports whether that emptied any type.
func dropDangling(types map[string]*ast.Definition) (dropped bool) {
	missing := func(name string) bool { return types[name] == nil }
	for name, definition := range types {
		if definition.BuiltIn || definition.IsLeafType() {
			continue
		}
		broken := false
		definition.Types = slices.DeleteFunc(definition.Types, missing)
		definition.Fields = slices.DeleteFunc(definition.Fields, func(field *ast.FieldDefinition) bool {
			unusable := missing(field.Type.Name())
			field.Arguments = slices.DeleteFunc(field.Arguments, func(arg *ast.ArgumentDefinition) bool {
				unusable = unusable || missing(arg.Type.Name()) && required(arg.Type, arg.DefaultValue)
				return missing(arg.Type.Name())
			})
			broken = broken || unusable && definition.Kind == ast.InputObject && required(field.Type, field.DefaultValue)
			return unusable
		})
		if broken || len(definition.Fields)+len(definition.Types) == 0 {
			delete(types, name)
			dropped = true
		}
	}
	return dropped
}

// reach fills a schema with the types that its roots and directives lead to.
func reach(schema *ast.Schema, types map[string]*ast.Definition) {
	var visit func(name string)
	visitArguments := func(arguments ast.ArgumentDefinitionList) {
		for _, arg := range arguments {
			visit(arg.Type.Name())
		}
	}
	visit = func(name string) {
		definition := types[name]
		if definition == nil || schema.Types[name] != nil {
			return
		}
		schema.Types[name] = definition
		for _, field := range definition.Fields {
			visit(field.Type.Name())
			visitArguments(field.Arguments)
		}
		for _, related := range slices.Concat(definition.Types, definition.Interfaces) {
			visit(related)
		}
	}
	visit("Query")
	visit("Mutation")
	for _, directive := range schema.Directives {
		visitArguments(directive.Arguments)
	}
}

func relate(schema *ast.Schema, definition *ast.Definition) {
	for _, member := range definition.Types {
		schema.AddPossibleType(definition.Name, schema.Types[member])
		schema.AddImplements(member, definition)
	}
	for _, parent := range definition.Interfaces {
		schema.AddPossibleType(parent, definition)
		schema.AddImplements(definition.Name, schema.Types[parent])
	}
	if definition.Kind == ast.Object || definition.Kind == ast.InputObject {
		schema.AddPossibleType(definition.Name, definition)
	}
}
