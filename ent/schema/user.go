package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// User is an account.
type User struct{ ent.Schema }

func (User) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (User) Fields() []ent.Field {
	return []ent.Field{
		field.String("email").Unique().Validate(text.Email),
		optionalLine("first_name"),
		optionalLine("last_name"),
		optionalLine("phone"),
		// An account with no password cannot sign in.
		field.String("password_hash").Optional().Nillable().Sensitive(),
		field.Bool("email_verified").Default(false),
		// The one organization that may add to the account before its mailbox is proved.
		field.String("origin_organization_id").Optional().Nillable().Immutable(),
		field.String("last_membership_id").Optional().Nillable(),
		field.String("last_organization_id").Optional().Nillable(),
	}
}

func (User) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("memberships", Membership.Type).Ref("user"),
	}
}

func (User) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "usr", Noun: "person", Owner: "id", AboutOwner: true,
			Without:   []string{policy.Create},
			ServerSet: []string{"emailVerified"},
			Hidden:    []string{"originOrganizationId", "lastMembershipId", "lastOrganizationId"},
		},
	}
}
