package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/money"
)

// Donation is a gift that was received.
type Donation struct{ ent.Schema }

func (Donation) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, use("donor", Donor.Type).Changeable(), inOrganization, withCreator,
		use("fund", Fund.Type).OrNone().Changeable(), mention("appeal", Appeal.Type).Changeable(), mention("recurring_gift", RecurringGift.Type),
	}
}

func (Donation) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		amount("amount"),
		field.Enum("method").Values("CARD", "BANK_TRANSFER", "CHEQUE", "CASH", "OTHER").Default("OTHER"),
		// A cheque's number, or a provider's reference.
		optionalLine("reference"),
		optionalParagraph("notes"),
		optionalDay("refunded_on"),
	}
}

func (Donation) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("cheques", Cheque.Type).Ref("donation"),
	}
}

func (Donation) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "date", "id"),
	}
}

func (Donation) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "don", Module: "giving", Parent: "donor",
			Verbs: []policy.Verb{{Name: "refund", Columns: []string{"refundedOn"}}},
		},
		checks(map[string]string{"donations_amount": "amount > 0"}),
	}
}

// Appeal is a public page that asks for gifts.
type Appeal struct{ ent.Schema }

func (Appeal) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, withCreator, use("fund", Fund.Type).OrNone().Changeable()}
}

func (Appeal) Fields() []ent.Field {
	return []ent.Field{
		line("title"),
		optionalParagraph("text"),
		field.Int64("goal").GoType(money.Amount(0)).Optional().Nillable(),
		optionalParagraph("payment_url"),
		field.Bool("published").Default(false),
		publicID(),
	}
}

func (Appeal) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "apl", Module: "giving", ServerSet: []string{"publicId"}},
	}
}
