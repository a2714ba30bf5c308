package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

// Survey is a questionnaire.
type Survey struct{ ent.Schema }

func (Survey) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization.OrNone(), withCreator, mention("owner", User.Type).Changeable()}
}

func (Survey) Fields() []ent.Field {
	return []ent.Field{
		line("title"),
		optionalParagraph("description"),
		field.Enum("status").Values("DRAFT", "PUBLISHED", "CLOSED").Default("DRAFT"),
		field.String("public_id").Optional().Nillable().Unique(),
		field.Bool("is_template").Default(false).Immutable(),
		field.Int("min_days_between_attempts").Default(30),
		field.JSON("questions", []question.Question{}),
	}
}

func (Survey) Edges() []ent.Edge {
	return []ent.Edge{
		edge.From("collaborators", Collaborator.Type).Ref("survey"),
		edge.From("responses", SurveyResponse.Type).Ref("survey"),
		edge.From("assignments", SurveyAssignment.Type).Ref("survey"),
	}
}

func (Survey) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "svy", Module: "surveys", Owner: "ownerId", ServerSet: []string{"ownerId", "publicId"}},
		checks(map[string]string{
			"surveys_status":   oneOf("status", []string{"DRAFT", "PUBLISHED", "CLOSED"}),
			"surveys_cooldown": "min_days_between_attempts >= 0",
		}),
	}
}
