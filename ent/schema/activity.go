package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Activity is time that someone gave.
type Activity struct{ ent.Schema }

func (Activity) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, atLocation, mention("user", User.Type), withCreator, withApprover}
}

func (Activity) Fields() []ent.Field {
	return []ent.Field{
		day("date"),
		field.Int("minutes"),
		optionalLine("kind"),
		optionalParagraph("note"),
		approvalStatus(),
	}
}

func (Activity) Indexes() []ent.Index {
	return []ent.Index{
		// The approval queue is a few rows among many.
		index.Fields("organization_id", "status", "id"),
	}
}

func (Activity) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "act", Module: "activities", Owner: "userId", ServerSet: []string{"approvedById"},
			Verbs: []policy.Verb{{Name: "approve", Columns: []string{"status"}, NotOwn: true}},
		},
		checks(map[string]string{"activities_status": oneOf("status", approvalStatuses), "activities_minutes": "minutes BETWEEN 1 AND 1440"}),
	}
}
