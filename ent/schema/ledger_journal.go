package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

var entrySources = []string{"MANUAL", "GIFT", "EXPENSE", "DEPOSIT", "DISTRIBUTION"}

// JournalEntry balances, and is corrected by a reversing entry, never edited.
type JournalEntry struct{ ent.Schema }

func (JournalEntry) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, withCreator}
}

func (JournalEntry) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		optionalParagraph("memo"),
		field.Enum("source").Values(entrySources...).Default("MANUAL").Immutable(),
		// The gift, expense, deposit or distribution that it was posted for.
		looseID("source_id"),
		looseID("reverses_id"),
	}
}

func (JournalEntry) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("lines", JournalLine.Type).Ref("entry"),
	}
}

func (JournalEntry) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("organization_id", "date", "id"),
		index.Fields("source_id"),
		index.Fields("reverses_id").Unique(),
	}
}

func (JournalEntry) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "jen", Module: "ledger", Without: final, ServerSet: []string{"source", "sourceId", "reversesId"},
		},
		checks(map[string]string{"journal_entries_source": oneOf("source", entrySources)}),
	}
}

// JournalLine is one side of an entry. It repeats the entry's date and source, so that reports need no join.
type JournalLine struct{ ent.Schema }

func (JournalLine) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("entry", JournalEntry.Type), inOrganization, use("account", Account.Type), use("fund", Fund.Type).OrNone(),
		mention("statement_line", StatementLine.Type).Changeable(),
	}
}

func (JournalLine) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		field.Enum("source").Values(entrySources...).Default("MANUAL").Immutable(),
		amount("debit"),
		amount("credit"),
	}
}

func (JournalLine) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("account_id", "date", "id"),
		index.Fields("organization_id", "date"),
	}
}

func (JournalLine) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			// The entry's audit event stands for its lines, and a statement line's for their match.
			Prefix: "jln", Module: "ledger", Parent: "entry", Unaudited: true, Without: []string{policy.Create, policy.Update, policy.Delete},
		},
		checks(map[string]string{"journal_lines_one_side": "debit > 0 AND credit = 0 OR credit > 0 AND debit = 0"}),
	}
}
