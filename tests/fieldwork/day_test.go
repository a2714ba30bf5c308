package fieldwork_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestOwnResponseIsReadableUntilMidnight(t *testing.T) {
	t.Parallel()
	preset, err := os.ReadFile("../../auth/presets/fieldwork.yaml")
	apptest.Must(t, err)
	for _, day := range []struct {
		zone   string
		start  time.Time
		length time.Duration
	}{
		{"UTC", time.Date(2024, time.March, 10, 0, 0, 0, 0, time.UTC), 24 * time.Hour},
		{"America/Los_Angeles", time.Date(2024, time.March, 10, 8, 0, 0, 0, time.UTC), 23 * time.Hour},
		{"America/Los_Angeles", time.Date(2024, time.November, 3, 7, 0, 0, 0, time.UTC), 25 * time.Hour},
	} {
		t.Run(day.zone+" "+day.start.Format(time.DateOnly), func(t *testing.T) {
			t.Parallel()
			const tick = time.Millisecond
			w := scenario.NewWorld(t, apptest.Options{Source: strings.Replace(string(preset), "timeZone: UTC", "timeZone: "+day.zone, 1), Now: day.start.Add(-tick)})
			organization := w.Organization("Street Count")
			w.Add("admin", apptest.Seat{Role: "ADMIN", OrganizationID: organization})
			w.Add("volunteer", apptest.Seat{Role: "VOLUNTEER", OrganizationID: organization, LocationID: w.Location(organization, "North")})
			w.Take(t, "admin", scenario.Step{Do: `mutation { createSurvey(input: {title: "Count", questions: [{key: "note", prompt: "Notes", kind: TEXT}]}) { id } }`, Save: map[string]string{"survey": "createSurvey.id"}})
			w.Take(t, "admin", scenario.Step{Do: `mutation { updateSurvey(id: <survey>, input: {status: PUBLISHED}) { id } }`})
			const create = `mutation { createResponse(input: {surveyId: <survey>, answers: {}}) { id } }`
			for _, step := range []scenario.Step{
				{Do: create, Save: map[string]string{"eve": "createResponse.id"}},
				{Do: `{ response(id: <eve>) { id } }`},
				{Wait: tick, Do: `{ response(id: <eve>) { id } }`, Fails: fault.Forbidden},
				{Do: create, Save: map[string]string{"first": "createResponse.id"}},
				{Wait: day.length - tick, Do: `{ responses { nodes { id } } }`, Want: map[string]scenario.List{"responses.nodes.#.id": {"<first>"}}},
				{Wait: tick, Do: `{ response(id: <first>) { id } }`, Fails: fault.Forbidden},
				{Do: `mutation { updateResponse(id: <first>, input: {answers: {}}) { id } }`, Fails: fault.Forbidden},
			} {
				w.Take(t, "volunteer", step)
			}
			date := `"` + day.start.Format(time.DateOnly) + `"`
			w.Take(t, "admin", scenario.Step{Do: `{ responses(filter: {from: ` + date + `, to: ` + date + `}) { nodes { id } } }`, Want: map[string]scenario.List{"responses.nodes.#.id": {"<first>"}}})
		})
	}
}
