package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Donor is one organization's record of a giver. An account is linked to it once it has proved the mailbox.
type Donor struct{ ent.Schema }

func (Donor) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, mention("user", User.Type).Changeable(), withCreator}
}

func (Donor) Fields() []ent.Field {
	return []ent.Field{
		line("name"),
		field.String("email").Optional().Nillable().Validate(text.Email),
		optionalLine("phone"),
		optionalParagraph("address"),
		optionalParagraph("notes"),
		field.Bool("accepts_mail").Default(true),
	}
}

func (Donor) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("donations", Donation.Type).Ref("donor"),
		edge.From("payment_methods", PaymentMethod.Type).Ref("donor"),
		edge.From("recurring_gifts", RecurringGift.Type).Ref("donor"),
	}
}

func (Donor) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("email"),
	}
}

func (Donor) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "dnr", Module: "giving", Owner: "userId", ServerSet: []string{"userId"}},
	}
}

// PaymentMethod describes a way to pay that a payment provider holds. It never holds a card's number.
type PaymentMethod struct{ ent.Schema }

func (PaymentMethod) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("donor", Donor.Type), inOrganization}
}

func (PaymentMethod) Fields() []ent.Field {
	return []ent.Field{
		line("brand"),
		line("last_four"),
		optionalLine("provider_reference"),
	}
}

func (PaymentMethod) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "pay", Module: "giving", Parent: "donor"},
		checks(map[string]string{"payment_methods_last_four": "length(last_four) = 4"}),
	}
}

// RecurringGift is a donor's promise to give again and again.
type RecurringGift struct{ ent.Schema }

func (RecurringGift) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("donor", Donor.Type), inOrganization, mention("payment_method", PaymentMethod.Type).Changeable()}
}

func (RecurringGift) Fields() []ent.Field {
	return []ent.Field{
		amount("amount"),
		field.Enum("frequency").Values("WEEKLY", "MONTHLY", "QUARTERLY", "YEARLY"),
		field.Enum("status").Values("ACTIVE", "PAUSED", "CANCELLED").Default("ACTIVE"),
		day("starts_on"),
	}
}

func (RecurringGift) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "rcg", Module: "giving", Parent: "donor"},
		checks(map[string]string{"recurring_gifts_amount": "amount > 0"}),
	}
}
