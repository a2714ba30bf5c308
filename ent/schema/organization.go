package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Organization is a tenant: rules of organization scope never reach past it.
type Organization struct{ ent.Schema }

func (Organization) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}}
}

func (Organization) Fields() []ent.Field {
	return []ent.Field{
		line("name"),
		optionalParagraph("description"),
	}
}

func (Organization) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("locations", Location.Type).Ref("organization"),
		edge.From("memberships", Membership.Type).Ref("organization"),
	}
}

func (Organization) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "org", Verbs: []policy.Verb{{Name: policy.HandOver}}},
	}
}

// Location is a site or local association of an organization.
type Location struct{ ent.Schema }

func (Location) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization}
}

func (Location) Fields() []ent.Field {
	return []ent.Field{
		line("name"),
	}
}

func (Location) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "name").Unique(),
	}
}

func (Location) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "loc"},
	}
}
