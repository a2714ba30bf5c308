package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

var (
	accountKinds    = []string{"ASSET", "LIABILITY", "NET_ASSETS", "INCOME", "EXPENSE"}
	accountPurposes = []string{"BANK", "UNDEPOSITED", "NET_ASSETS", "DONATIONS", "EXPENSES", "FEES_PAID", "FEES_EARNED"}
)

// Account is one line of an organization's chart of accounts.
type Account struct{ ent.Schema }

func (Account) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization}
}

func (Account) Fields() []ent.Field {
	return []ent.Field{
		line("code"),
		line("name"),
		field.Enum("kind").Values(accountKinds...).Immutable(),
		// What the server posts to it unasked. An organization has one account for each purpose.
		field.Enum("purpose").Values(accountPurposes...).Optional().Nillable().Immutable(),
		field.Bool("archived").Default(false),
	}
}

func (Account) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "code").Unique(),
		index.Fields("organization_id", "purpose").Unique(),
	}
}

func (Account) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "acc", Module: "ledger", ServerSet: []string{"purpose"}},
		checks(map[string]string{"accounts_kind": oneOf("kind", accountKinds)}),
	}
}

// Fund is money set aside, perhaps restricted by its givers to one use.
type Fund struct{ ent.Schema }

func (Fund) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization}
}

func (Fund) Fields() []ent.Field {
	return []ent.Field{
		line("name"),
		optionalParagraph("description"),
		field.Bool("restricted").Default(false),
	}
}

func (Fund) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "name").Unique(),
	}
}

func (Fund) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "fnd", Module: "ledger"},
	}
}
