package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/calendar"
)

// SurveyAssignment asks a member to take a survey.
type SurveyAssignment struct{ ent.Schema }

func (SurveyAssignment) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, childOf("survey", Survey.Type), childOf("user", User.Type), inOrganization, withCreator}
}

func (SurveyAssignment) Fields() []ent.Field {
	return []ent.Field{
		field.String("due_on").GoType(calendar.Date("")).Optional().Nillable().Annotations(bytewise()),
		optionalTime("reminded_at"),
	}
}

func (SurveyAssignment) Indexes() []ent.Index {
	return []ent.Index{
		index.Fields("survey_id", "user_id").Unique(),
	}
}

func (SurveyAssignment) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "sas", Module: "surveys", Owner: "userId", Parent: "survey", ServerSet: []string{"remindedAt"}},
	}
}
