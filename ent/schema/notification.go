package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Notification is a short message to one person.
type Notification struct{ ent.Schema }

func (Notification) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("user", User.Type)}
}

func (Notification) Fields() []ent.Field {
	return []ent.Field{
		field.Text("text").Immutable(),
		optionalTime("read_at"),
	}
}

func (Notification) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "ntf", Owner: "userId", Private: true, Without: []string{policy.Create, policy.Delete}},
	}
}
