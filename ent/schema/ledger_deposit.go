package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Deposit is a batch of cheques taken to the bank.
type Deposit struct{ ent.Schema }

func (Deposit) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, use("account", Account.Type), withCreator}
}

func (Deposit) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		optionalParagraph("memo"),
		amount("total"),
		optionalTime("voided_at"),
	}
}

func (Deposit) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("cheques", Cheque.Type).Ref("deposit"),
	}
}

func (Deposit) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "dep", Module: "ledger", Without: []string{policy.Delete}, ServerSet: []string{"total"}},
	}
}

// Cheque is one item of a deposit: a gift that is income already, or other money, which becomes income in its account.
type Cheque struct{ ent.Schema }

func (Cheque) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("deposit", Deposit.Type), inOrganization,
		mention("donation", Donation.Type).Changeable(), use("account", Account.Type).OrNone(), use("fund", Fund.Type).OrNone(),
	}
}

func (Cheque) Fields() []ent.Field {
	return []ent.Field{
		line("payer"),
		optionalLine("number"),
		amount("amount"),
	}
}

func (Cheque) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("donation_id").Unique(),
	}
}

func (Cheque) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "chq", Module: "ledger", Parent: "deposit", Without: []string{policy.Create, policy.Update, policy.Delete}},
		checks(map[string]string{"cheques_amount": "amount > 0"}),
	}
}
