package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Invitation offers a membership to whoever holds a mailbox.
type Invitation struct{ ent.Schema }

func (Invitation) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization.OrNone(), atLocation, withCreator}
}

func (Invitation) Fields() []ent.Field {
	return []ent.Field{
		field.String("email").Immutable().Validate(text.Email),
		field.String("role"),
		field.Time("expires_at").Immutable(),
		secretHash(),
	}
}

func (Invitation) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "inv", Without: []string{policy.Update}, ServerSet: []string{"expiresAt", "secretHash"}},
	}
}
