package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Grant is one more rule on one membership.
type Grant struct{ ent.Schema }

func (Grant) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("membership", Membership.Type), childOf("user", User.Type), inOrganization.OrNone(), withCreator,
	}
}

func (Grant) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("effect").Values("ALLOW", "DENY").Immutable(),
		field.String("action").Immutable(),
		field.String("subject").Immutable(),
		// The column is not called fields, which ent keeps for itself.
		field.Strings("field_names").Optional().Immutable(),
		field.Strings("conditions").Immutable(),
		field.Time("expires_at").Optional().Nillable().Immutable(),
	}
}

func (Grant) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "grt", Owner: "userId", AboutOwner: true, Parent: "membership",
			Without:   []string{policy.Update},
			ServerSet: []string{"userId"},
			Derived:   map[string]string{"fields": "fieldNames"},
		},
		checks(map[string]string{"grants_effect": oneOf("effect", []string{"ALLOW", "DENY"})}),
	}
}
