package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// SurveyResponse is one interview, or one attempt at a survey.
type SurveyResponse struct{ ent.Schema }

func (SurveyResponse) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, childOf("survey", Survey.Type), inOrganization.OrNone(), atLocation, withCreator, mention("respondent", User.Type),
	}
}

func (SurveyResponse) Fields() []ent.Field {
	return []ent.Field{
		field.Enum("status").Values("IN_PROGRESS", "SUBMITTED").Default("SUBMITTED"),
		field.JSON("answers", map[string]any{}),
		field.Bytes("sensitive_answers").Optional(),
		field.Float("score").Optional().Nillable(),
		optionalTime("submitted_at"),
		field.String("referral_code").Optional().Nillable().Immutable(),
		field.Strings("child_codes").Optional().Immutable(),
		field.Int("wave").Optional().Nillable().Immutable(),
	}
}

func (SurveyResponse) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{
			Prefix: "rsp", Module: "surveys", Noun: "response", Owner: "respondentId", Parent: "survey",
			Verbs:     []policy.Verb{{Name: "createWithoutReferral", Module: "referrals"}},
			ServerSet: []string{"respondentId", "score", "submittedAt", "childCodes", "wave"},
			Sealed:    []string{"sensitiveAnswers"},
			Derived:   map[string]string{"score": "answers"}, HiddenWith: map[string]string{"sensitiveAnswers": "answers"},
		},
		checks(map[string]string{"survey_responses_status": oneOf("status", []string{"IN_PROGRESS", "SUBMITTED"})}),
	}
}
