package graph

import (
	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/introspection"

	"github.com/fieldgate/fieldgate/graph/sdl"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// introspect answers __schema and __type from the viewer's part of the schema.
func (e *execution) introspect(field *graphql.FieldContext) any {
	schema := e.api.views.For(e.audience())
	if name, oneType := field.Args["name"].(string); oneType {
		return introspection.WrapTypeFromDef(schema, schema.Types[name])
	}
	return introspection.WrapSchema(schema)
}

func (e *execution) audience() sdl.Audience {
	switch {
	case e.viewer == nil:
		return sdl.Audience{Standing: sdl.Anonymous}
	case fault.Is(e.viewer.Obstacle, fault.NotApproved):
		return sdl.Audience{Standing: sdl.Unapproved}
	case e.viewer.Obstacle != nil:
		return sdl.Audience{Standing: sdl.Choosing}
	}
	return sdl.AudienceOf(e.viewer.Access.Actor)
}
