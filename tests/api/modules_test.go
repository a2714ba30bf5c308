package api_test

import (
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestSchemaFollowsThePolicy(t *testing.T) {
	for modules, served := range map[string]struct{ surveys, referrals bool }{"": {}, "surveys": {true, false}, "surveys, referrals": {true, true}} {
		t.Run("["+modules+"]", func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Source: "version: 1\nname: own\nmodules: [" + modules + "]\nroles:\n" +
				"  KEEPER: { rank: PLATFORM, scope: platform, rules: [{ allow: manage, subject: all }] }\n"})
			keeper := s.Person("Kim", apptest.Seat{Role: "KEEPER"})
			schema := keeper.Do("{ __schema { types { name fields { name } inputFields { name } enumValues { name } } } }").OK(t)
			if roles := schema.Strings(`__schema.types.#(name=="Role").enumValues.#.name`); !slices.Equal(roles, []string{"KEEPER"}) {
				t.Errorf("the roles are %v", roles)
			}
			names := slices.Concat(schema.Strings("__schema.types.#.name"),
				schema.Strings("__schema.types.#.fields.#.name|@flatten"), schema.Strings("__schema.types.#.inputFields.#.name|@flatten"))
			for name, want := range map[string]bool{
				"users": true, "Survey": served.surveys, "SurveyConnection": served.surveys, "createResponse": served.surveys,
				"ReferralSeed": served.referrals, "childCodes": served.referrals, "referralCode": served.referrals,
			} {
				if slices.Contains(names, name) != want {
					t.Errorf("%s is served: %t", name, !want)
				}
			}
			if !served.referrals {
				keeper.Do("{ referralSeeds { totalCount } }").Fails(t, fault.Invalid)
			}
		})
	}
}
