package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/index"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// SurveyKey encrypts one survey's sensitive answers. It is stored only wrapped by the master key.
type SurveyKey struct{ ent.Schema }

func (SurveyKey) Mixin() []ent.Mixin { return []ent.Mixin{Row{}, childOf("survey", Survey.Type)} }

func (SurveyKey) Fields() []ent.Field {
	return []ent.Field{
		// Tells master keys apart, and gives none away.
		field.String("master_fingerprint"),
		field.Bytes("wrapped").Sensitive(),
	}
}

func (SurveyKey) Indexes() []ent.Index { return []ent.Index{index.Fields("survey_id").Unique()} }

func (SurveyKey) Annotations() []schema.Annotation {
	return []schema.Annotation{policy.Traits{Prefix: "svk", Internal: true}}
}
