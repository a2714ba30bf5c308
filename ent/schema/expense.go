package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Expense is a claim to be repaid, or a vendor's bill. A bill has no user, so whoever entered it may approve it.
type Expense struct{ ent.Schema }

func (Expense) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, inOrganization, atLocation, mention("user", User.Type), withCreator, withApprover,
		use("account", Account.Type).OrNone().Changeable(), use("fund", Fund.Type).OrNone().Changeable(),
	}
}

func (Expense) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("kind").Values("REIMBURSEMENT", "BILL").Default("REIMBURSEMENT").Immutable(),
		day("date"),
		amount("amount"),
		field.Text("description").Validate(text.Paragraph),
		optionalLine("payee"),
		approvalStatus(),
		optionalParagraph("comment"),
	}
}

func (Expense) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "exp", Module: "expenses", Owner: "userId", ServerSet: []string{"userId", "approvedById"},
			Verbs: []policy.Verb{{Name: "approve", Columns: []string{"status", "comment"}, NotOwn: true}},
		},
		checks(map[string]string{
			"expenses_kind":   oneOf("kind", []string{"REIMBURSEMENT", "BILL"}),
			"expenses_status": oneOf("status", approvalStatuses),
			"expenses_amount": "amount > 0",
		}),
	}
}
