package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Throttle counts attempts of one kind by one party, for all replicas.
type Throttle struct{ ent.Schema }

func (Throttle) Mixin() []ent.Mixin { return []ent.Mixin{Row{}} }

func (Throttle) Fields() []ent.Field {
	return []ent.Field{
		// A hash, since what is typed as an address is sometimes a password.
		field.String("party").Unique().Immutable(),
		field.Int("attempts"),
		field.Time("expires_at"),
	}
}

func (Throttle) Annotations() []schema.Annotation {
	return []schema.Annotation{policy.Traits{Prefix: "thr", Internal: true}}
}
