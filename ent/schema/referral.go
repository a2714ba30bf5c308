package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// ReferralSeed is a code handed out to start a referral chain.
type ReferralSeed struct{ ent.Schema }

func (ReferralSeed) Mixin() []ent.Mixin {
	return []ent.Mixin{Row{}, inOrganization, atLocation, withCreator}
}

func (ReferralSeed) Fields() []ent.Field {
	return []ent.Field{
		field.String("code").Unique().Immutable(),
		optionalParagraph("note"),
		field.Bool("used").Default(false),
	}
}

func (ReferralSeed) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "sed", Module: "referrals", Needs: []string{"surveys"}, Noun: "seed", ServerSet: []string{"code", "used"}},
	}
}

// ReferralCode registers a code, of a seed or of a response, so that it is unique and works once.
type ReferralCode struct{ ent.Schema }

func (ReferralCode) Mixin() []ent.Mixin {
	return []ent.Mixin{
		Row{}, inOrganization.OrNone(), childOf("seed", ReferralSeed.Type).OrNone(), childOf("issuer", SurveyResponse.Type).OrNone(),
	}
}

func (ReferralCode) Fields() []ent.Field {
	return []ent.Field{
		field.String("code").Unique().Immutable(),
		// The wave of the response that will spend it.
		field.Int("wave").Immutable(),
		optionalTime("spent_at"),
	}
}

func (ReferralCode) Annotations() []schema.Annotation {
	return []schema.Annotation{
		policy.Traits{Prefix: "cod", Module: "referrals", Internal: true},
	}
}
