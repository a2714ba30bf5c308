package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Reconciliation compares an account with a bank statement. It closes only at a difference of zero.
type Reconciliation struct{ ent.Schema }

func (Reconciliation) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, use("account", Account.Type), withCreator}
}

func (Reconciliation) Fields() []ent.Field {
	return []ent.Field{
		day("ends_on"),
		amount("opening_balance"),
		amount("closing_balance"),
		optionalTime("closed_at"),
	}
}

func (Reconciliation) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("lines", StatementLine.Type).Ref("reconciliation"),
	}
}

func (Reconciliation) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("account_id").Unique().Annotations(entsql.IndexWhere("(closed_at IS NULL)")),
	}
}

func (Reconciliation) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "rec", Module: "ledger", Parent: "account"},
	}
}

// StatementLine is one line of a bank's statement. The lines of the books that match it add up to its amount.
type StatementLine struct{ ent.Schema }

func (StatementLine) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("reconciliation", Reconciliation.Type), inOrganization}
}

func (StatementLine) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		optionalParagraph("description"),
		// Above zero for money in.
		amount("amount"),
		// Matching is a change to this column, so that the policy judges it and the audit log shows it.
		field.Bool("matched").Default(false),
	}
}

func (StatementLine) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("journal_lines", JournalLine.Type).Ref("statement_line"),
	}
}

func (StatementLine) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "stl", Module: "ledger", Parent: "reconciliation"},
	}
}
