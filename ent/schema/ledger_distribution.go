package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Distribution is the sponsor's fee on one month of a nonprofit's income.
type Distribution struct{ ent.Schema }

func (Distribution) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, withCreator}
}

func (Distribution) Fields() []ent.Field {
	return []ent.Field{
		// YYYY-MM.
		field.String("month").Immutable(),
		amount("income"),
		field.Int("basis_points").Immutable(),
		amount("fee"),
		optionalTime("reversed_at"),
	}
}

func (Distribution) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "month").Unique().Annotations(entsql.IndexWhere("(reversed_at IS NULL)")),
	}
}

func (Distribution) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "dst", Module: "ledger", Without: []string{policy.Delete}, ServerSet: []string{"income", "fee"}},
	}
}
