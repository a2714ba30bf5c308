package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// ActiveSession is one sign-in. Deleting it ends its tokens at once.
type ActiveSession struct{ ent.Schema }

func (ActiveSession) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("user", User.Type),
		mention("membership", Membership.Type).Changeable(), mention("selected_organization", Organization.Type).Changeable(),
	}
}

func (ActiveSession) Fields() []ent.Field {
	return []ent.Field{
		field.Time("expires_at"),
		field.String("device").Optional().Nillable().Immutable(),
	}
}

func (ActiveSession) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "ses", Noun: "session", Owner: "userId", Private: true, Without: []string{policy.Create, policy.Update}},
	}
}

// RefreshToken is kept once spent, so that its reuse is noticed.
type RefreshToken struct{ ent.Schema }

func (RefreshToken) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("session", ActiveSession.Type)}
}

func (RefreshToken) Fields() []ent.Field {
	return []ent.Field{
		secretHash(),
		optionalTime("spent_at"),
	}
}

func (RefreshToken) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "rft", Internal: true},
	}
}

// SigningKey signs access tokens. The newest one is used.
type SigningKey struct{ ent.Schema }

func (SigningKey) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (SigningKey) Fields() []ent.Field {
	return []ent.Field{
		field.Bytes("secret").Immutable().Sensitive(),
	}
}

func (SigningKey) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "key", Internal: true},
	}
}
