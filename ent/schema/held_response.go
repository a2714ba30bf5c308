package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// HeldResponse is a public answer under the address of a full account, until its mailbox confirms it.
type HeldResponse struct{ ent.Schema }

func (HeldResponse) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("survey", Survey.Type), childOf("user", User.Type)}
}

func (HeldResponse) Fields() []ent.Field {
	return []ent.Field{
		field.String("email").Immutable(),
		// Only the mailed secret opens the answers.
		field.Text("sealed").Immutable().Sensitive(),
		field.Time("expires_at").Immutable(),
		secretHash(),
	}
}

func (HeldResponse) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "hld", Module: "surveys", Internal: true},
	}
}
