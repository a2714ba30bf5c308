package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// ExternalIdentity ties an account to a person at an OpenID Connect provider.
type ExternalIdentity struct{ ent.Schema }

func (ExternalIdentity) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("user", User.Type)}
}

func (ExternalIdentity) Fields() []ent.Field {
	return []ent.Field{
		field.String("issuer").Immutable(),
		field.String("subject").Immutable(),
	}
}

func (ExternalIdentity) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("issuer", "subject").Unique(),
	}
}

func (ExternalIdentity) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "ext", Internal: true},
	}
}
