// Package surveys_test tries surveys, responses and referral codes through HTTP.
package surveys_test

import (
	"embed"
	"os"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
)

//go:embed cases
var cases embed.FS

func TestCases(t *testing.T) {
	t.Parallel()
	scenario.Run(t, cases, "cases/*.yaml", newWorld)
}

func TestPeopleWhoAnswerForThemselves(t *testing.T) {
	t.Parallel()
	preset, err := os.ReadFile("../../auth/presets/fieldwork.yaml")
	apptest.Must(t, err)
	source := strings.Replace(string(preset), "respondent: none", "respondent: self", 1)
	scenario.Run(t, cases, "cases/self/*.yaml", func(t testing.TB) *scenario.World { return worldUnder(t, apptest.Options{Source: source}) })
}

func newWorld(t testing.TB) *scenario.World {
	return worldUnder(t, apptest.Options{Preset: "fieldwork"})
}

// worldUnder has two organizations, each with a published survey and a seed. The second one's names begin with "rival.".
func worldUnder(t testing.TB, options apptest.Options) *scenario.World {
	w := scenario.NewWorld(t, options)
	for _, prefix := range []string{"", "rival."} {
		organization := w.Organization(prefix + "count")
		site := w.Location(organization, "North")
		admin := prefix + "admin"
		w.Add(admin, apptest.Seat{Role: "ADMIN", OrganizationID: organization, LocationID: site})
		w.Add(prefix+"volunteer", apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization, LocationID: site})
		w.Take(t, admin, scenario.Step{Do: `mutation {
			createReferralSeed(input: {note: "Library desk"}) { code }
			createSurvey(input: {title: "Night count", questions: [
				{key: "safety", prompt: "How safe do you feel?", kind: SCALE, required: true}
				{key: "health", prompt: "How is your health?", kind: SCALE, min: 0, max: 10}
				{key: "slept", prompt: "Where did you sleep?", kind: CHOICE, choices: ["Tent", "Car"]}
				{key: "needs", prompt: "What do you need?", kind: MULTIPLE_CHOICE, choices: ["Food", "Work"]}
				{key: "note", prompt: "Anything else?", kind: TEXT}
				{key: "age", prompt: "How old are you?", kind: NUMBER, min: 0, max: 120}
				{key: "since", prompt: "Since when?", kind: DATE}
			]}) { id } }`, Save: map[string]string{prefix + "survey": "createSurvey.id", prefix + "code": "createReferralSeed.code"}})
		w.Take(t, admin, scenario.Step{Do: `mutation { updateSurvey(id: <` + prefix + `survey>, input: {status: PUBLISHED}) { id } }`})
	}
	w.Add("super", apptest.Seat{Role: "SUPER_ADMIN"})
	return w
}
