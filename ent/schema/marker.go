package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Marker is a named fact about the installation, such as that it is a demo.
type Marker struct{ ent.Schema }

func (Marker) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (Marker) Fields() []ent.Field {
	return []ent.Field{
		field.String("name").Unique().Immutable(),
		field.Text("value"),
	}
}

func (Marker) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "mrk", Internal: true},
	}
}
