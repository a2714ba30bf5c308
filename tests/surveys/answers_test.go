package surveys_test

import (
	"encoding/json"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestAnswersAreCheckedAgainstTheirKind(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for key, kind := range map[string]struct {
		stored  map[string]string
		refused []string
	}{
		"health": {map[string]string{`0`: `0`, `10`: `10`, `3.0`: `3`, `null`: ``}, []string{`-1`, `11`, `2.5`, `"3"`, `true`, `[3]`}},
		"slept":  {map[string]string{`" Car "`: `"Car"`, `""`: ``}, []string{`"Boat"`, `"car"`, `["Car"]`, `0`}},
		"needs":  {map[string]string{`["Work","Food"]`: `["Work","Food"]`, `[]`: ``}, []string{`"Food"`, `["Food","Food"]`, `["Boat"]`, `[null]`, `{}`}},
		"note":   {map[string]string{`" Två\nrader'; -- "`: `"Två\nrader'; --"`, `" "`: ``}, []string{`7`, `false`, `{"a":1}`, `"a\u0000b"`}},
		"age":    {map[string]string{`0`: `0`, `41.5`: `41.5`, `120`: `120`}, []string{`-0.5`, `121`, `"41"`, `1e999`}},
		"since":  {map[string]string{`"2024-02-29"`: `"2024-02-29"`}, []string{`"2023-02-29"`, `"2024-2-9"`, `"2024-02-09T00:00:00Z"`, `20240209`}},
	} {
		answer := func(t *testing.T, given string, fails fault.Code) apptest.Result {
			return w.Take(t, "volunteer", scenario.Step{
				Do:   `mutation($answers: JSON!) { createResponse(input: {surveyId: <survey>, answers: $answers}) { answers } }`,
				Vars: apptest.Vars{"answers": apptest.Vars{"safety": 3, key: json.RawMessage(given)}}, Fails: fails,
			})
		}
		for given, want := range kind.stored {
			t.Run(key+" takes "+given, func(t *testing.T) {
				if got := answer(t, given, "").Get("createResponse.answers." + key).Raw; got != want {
					t.Errorf("want %s, got %s", want, got)
				}
			})
		}
		for _, given := range kind.refused {
			t.Run(key+" refuses "+given, func(t *testing.T) {
				if result := answer(t, given, fault.Invalid); result.Problem("extensions.field").String() != "answers" {
					t.Errorf("the error does not name the field: %s", result.Body)
				}
			})
		}
	}
}
