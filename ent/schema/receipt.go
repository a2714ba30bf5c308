package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// MutationReceipt says that one field of a mutation sent with an Idempotency-Key has had its effect.
type MutationReceipt struct{ ent.Schema }

func (MutationReceipt) Mixin() []ent.Mixin { return []ent.Mixin{Row{}, childOf("user", User.Type)} }

func (MutationReceipt) Fields() []ent.Field {
	return []ent.Field{
		field.String("key_hash").Immutable(),
		// A hash of the request and its context.
		field.String("fingerprint").Immutable(),
		// The field's name in the response.
		field.Text("alias").Immutable(),
		// JSON that holds ids, a number or a Boolean, and never the content of a row.
		field.Text("outcome").Immutable(),
		field.Time("expires_at").Immutable(),
	}
}

func (MutationReceipt) Indexes() []ent.Index {
	return []ent.Index{index.Fields("user_id", "key_hash", "alias").Unique(), index.Fields("expires_at")}
}

func (MutationReceipt) Annotations() []schema.Annotation {
	return []schema.Annotation{policy.Traits{Prefix: "mrc", Internal: true}}
}
