package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

var contactKinds = []string{"CLIENT", "STAFF", "VOLUNTEER", "PROSPECT"}

// Contact is a person that an organization keeps a record of.
type Contact struct{ ent.Schema }

func (Contact) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, atLocation.Changeable(), mention("user", User.Type).Changeable(), withCreator}
}

func (Contact) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("kind").Values(contactKinds...).Default("CLIENT"),
		line("name"),
		field.String("email").Optional().Nillable().Validate(text.Email),
		optionalLine("phone"),
		optionalParagraph("notes"),
	}
}

func (Contact) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("assignments", Assignment.Type).Ref("contact"),
	}
}

// Each new member is looked for among the records, by address.
func (Contact) Indexes() []ent.Index {
	return []ent.Index{index.Fields("organization_id", "email", "id")}
}

func (Contact) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "con", Module: "contacts", Owner: "userId"},
		checks(map[string]string{"contacts_kind": oneOf("kind", contactKinds)}),
	}
}

// Assignment puts a contact in a member's care, until it ends.
type Assignment struct{ ent.Schema }

func (Assignment) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("contact", Contact.Type), childOf("user", User.Type), inOrganization, atLocation.Changeable(), withCreator,
	}
}

func (Assignment) Fields() []ent.Field {
	return []ent.Field{
		optionalParagraph("note"),
		optionalTime("ended_at"),
	}
}

func (Assignment) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("contact_id", "user_id").Unique().Annotations(entsql.IndexWhere("(ended_at IS NULL)")),
	}
}

func (Assignment) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "asg", Module: "contacts", Owner: "userId", Parent: "contact", ServerSet: []string{"locationId"}},
	}
}
