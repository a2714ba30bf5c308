package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// OrganizationSettings are what an organization sets for itself, apart from its record.
type OrganizationSettings struct{ ent.Schema }

func (OrganizationSettings) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization}
}

func (OrganizationSettings) Fields() []ent.Field {
	return []ent.Field{
		optionalParagraph("address"),
		optionalLine("tax_number"),
		optionalParagraph("payment_url"),
		optionalParagraph("receipt_note"),
	}
}

func (OrganizationSettings) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id").Unique(),
	}
}

func (OrganizationSettings) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "ost", Module: "settings", Noun: "settings record", Without: []string{policy.Delete}},
	}
}

// PlatformSettings are set once for all organizations. There is one row at most.
type PlatformSettings struct{ ent.Schema }

func (PlatformSettings) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, use("sponsor", Organization.Type).OrNone().Changeable()}
}

func (PlatformSettings) Fields() []ent.Field {
	return []ent.Field{
		field.Int("slot").Default(1).Immutable(),
		field.Int("fee_basis_points").Default(750),
		field.String("currency").Default("USD"),
		optionalLine("portal_name"),
		optionalLine("portal_colour"),
		field.Bytes("logo").Optional().Nillable(),
	}
}

func (PlatformSettings) Indexes() []ent.Index { return []ent.Index{index.Fields("slot").Unique()} }

func (PlatformSettings) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "pst", Module: "settings", Noun: "global settings record", Without: []string{policy.Delete}, Hidden: []string{"slot", "logo"}, ServerSet: []string{"slot", "logo"},
		},
		checks(map[string]string{"platform_settings_fee": "fee_basis_points BETWEEN 0 AND 10000"}),
	}
}

// DashboardLayout is the order of the cards that one person has chosen to see.
type DashboardLayout struct{ ent.Schema }

func (DashboardLayout) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("user", User.Type)}
}

func (DashboardLayout) Fields() []ent.Field {
	return []ent.Field{
		field.Strings("cards"),
	}
}

func (DashboardLayout) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("user_id").Unique(),
	}
}

func (DashboardLayout) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "dsh", Module: "dashboard", Owner: "userId", Private: true, ServerSet: []string{"userId"}},
	}
}
