package collaboration_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/vault"
)

const (
	secret  = "tuberculosis"
	stored  = `{"diagnosis":"tuberculosis","pain":5}`
	record  = `mutation($survey: ID!, $answers: JSON!) { createResponse(input: {surveyId: $survey, answers: $answers}) { id } }`
	correct = `mutation($id: ID!, $answers: JSON) { updateResponse(id: $id, input: {answers: $answers}) { id } }`
	reveal  = `query($id: ID!) { response(id: $id) { answers sensitiveAnswers score } }`
	rebuild = `mutation($survey: ID!, $questions: [QuestionInput!]) { updateSurvey(id: $survey, input: {questions: $questions}) { id } }`
)

func answers(given apptest.Vars) apptest.Vars { return apptest.Vars{"answers": given} }

// confide records a response with sensitive answers, and returns its id as a variable.
func confide(t *testing.T, w *scenario.World, by *apptest.Client) apptest.Vars {
	made := by.Do(record, apptest.Vars{"survey": w.Values["shared"]}, answers(apptest.Vars{"mood": 1, "pain": 5, "diagnosis": secret})).OK(t)
	return apptest.Vars{"id": made.Get("createResponse.id").String()}
}

func wantSensitive(t *testing.T, by *apptest.Client, id apptest.Vars, want string) {
	t.Helper()
	if got := by.Do(reveal, id).OK(t).Get("response.sensitiveAnswers").Raw; got != want {
		t.Errorf("the sensitive answers are %s, want %s", got, want)
	}
}

func TestSensitiveAnswersReachOnlyTheirReaders(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	owner := *w.People["owner"]
	owner.Header = http.Header{"Idempotency-Key": {"first"}}
	var id apptest.Vars
	seen := fmt.Sprintf("%s", w.Statements(func() { id = confide(t, w, &owner) }))
	for _, name := range []string{"owner", "editor", "reader", "admin"} {
		wantSensitive(t, w.People[name], id, stored)
	}
	if got := owner.Do(reveal, id); got.Get("response.answers").Raw != `{"mood":1}` || got.Get("response.score").Float() != 1 {
		t.Errorf("the plain answers and the score are %s", got.Body)
	}
	seen += w.People["super"].Do(reveal, id).Fails(t, fault.Forbidden).Body
	seen += w.People["owner"].Do(correct, id, answers(apptest.Vars{"pain": secret})).Fails(t, fault.Invalid).Body
	events := w.People["admin"].Do("{ auditEvents { nodes { details } } }").OK(t).Body
	if strings.Contains(seen+events+w.Snapshot(), secret) || !strings.Contains(events, "(encrypted)") {
		t.Errorf("the answer got out, or its change was not audited: %s", events)
	}
}

func TestMembershipChangesLeaveSensitiveAnswersAlone(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	id := confide(t, w, w.People["owner"])
	w.People["admin"].Do(`mutation($m: ID!, $c: ID!) { removeMembership(id: $m) removeCollaborator(id: $c) }`,
		apptest.Vars{"m": w.Values["owner.membership"], "c": w.Values["editor.part"]}).OK(t)
	wantSensitive(t, w.People["reader"], id, stored)
}

func TestAnUpdateKeepsTheSensitiveAnswersThatItLeavesOut(t *testing.T) {
	t.Parallel()
	const rule = "      - { allow: reference, subject: User }\n"
	w := worldUnder(t, edited(t, rule, rule+"      - { deny: read, subject: SurveyResponse, fields: sensitiveAnswers, because: they are for admins }\n"))
	admin, blind := w.People["admin"], w.People["editor"]
	id := confide(t, w, blind)
	blind.Do(correct, id, answers(apptest.Vars{"mood": 2, "diagnosis": nil})).OK(t)
	admin.Do(correct, id, answers(apptest.Vars{"mood": 3})).OK(t)
	wantSensitive(t, admin, id, stored)
	blind.Do(correct, id, answers(apptest.Vars{"pain": 2})).OK(t)
	admin.Do(correct, id, answers(apptest.Vars{"diagnosis": nil})).OK(t)
	wantSensitive(t, admin, id, `{"pain":2}`)
}

func TestHidingAnswersHidesTheSensitiveOnesToo(t *testing.T) {
	t.Parallel()
	const rule = "      - { allow: reference, subject: User }\n"
	for _, field := range []string{"answers", "score"} {
		w := worldUnder(t, edited(t, rule, rule+"      - { deny: read, subject: SurveyResponse, fields: "+field+", because: they are for admins }\n"))
		id := confide(t, w, w.People["admin"])
		wantSensitive(t, w.People["admin"], id, stored)
		if got := w.People["editor"].Do(`query($id: ID!) { response(id: $id) { id sensitiveAnswers } }`, id).Fails(t, fault.Forbidden); strings.Contains(got.Body, secret) || !got.Get("response.id").Exists() {
			t.Errorf("with %s denied: %s", field, got.Body)
		}
	}
}

func TestARequiredSensitiveAnswerCountsAtSubmission(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	admin, private := w.People["admin"], apptest.Vars{"survey": w.Values["private"]}
	asked := append(questions[:1:1], questions[2])
	asked[1].Required = true
	admin.Do(rebuild, private, apptest.Vars{"questions": asked}).OK(t)
	id := apptest.Vars{"id": admin.Do(`mutation($survey: ID!) { createResponse(input: {surveyId: $survey, answers: {}, submit: false}) { id } }`, private).OK(t).Get("createResponse.id").String()}
	const submit = `mutation($id: ID!) { updateResponse(id: $id, input: {submit: true}) { id } }`
	admin.Do(submit, id).Fails(t, fault.Invalid)
	admin.Do(correct, id, answers(apptest.Vars{"diagnosis": secret})).OK(t)
	admin.Do(submit, id).OK(t)
}

func TestAnAnsweredQuestionKeepsItsSensitivity(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	confide(t, w, w.People["owner"])
	for i := range questions {
		flipped := append(questions[:0:0], questions...)
		flipped[i].Sensitive = !flipped[i].Sensitive
		w.People["owner"].Do(rebuild, apptest.Vars{"survey": w.Values["shared"], "questions": flipped}).Fails(t, fault.Conflict)
	}
}

func TestCiphertextOpensOnlyInItsOwnSurvey(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	id := confide(t, w, w.People["owner"])
	w.People["admin"].Do(record, apptest.Vars{"survey": w.Values["private"]}, answers(apptest.Vars{"pain": 1})).OK(t)
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		db.SurveyResponse.UpdateOneID(w.Values["private.result"]).SetSensitiveAnswers(db.SurveyResponse.GetX(ctx, id["id"].(string)).SensitiveAnswers).ExecX(ctx)
	})
	w.People["admin"].Do(reveal, apptest.Vars{"id": w.Values["private.result"]}).Fails(t, fault.Internal)
}

func TestAPageOfResponsesReadsItsKeysOnce(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for range 3 {
		confide(t, w, w.People["owner"])
	}
	statements := w.Statements(func() { w.People["admin"].Do("{ responses { nodes { sensitiveAnswers } } }").OK(t) })
	reads := 0
	for _, statement := range statements {
		if strings.Contains(statement.SQL, "survey_keys") {
			reads++
		}
	}
	if reads != 1 {
		t.Errorf("the keys were read %d times", reads)
	}
}

func TestWithNoMasterKeyNoQuestionIsSensitive(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "collaboration", MasterKey: &vault.Source{}})
	author := s.Person("Ines")
	const create = `mutation($questions: [QuestionInput!]) { createSurvey(input: {title: "Health", questions: $questions}) { id } }`
	before := s.Snapshot()
	if refused := author.Do(create, apptest.Vars{"questions": questions}).Fails(t, fault.Invalid); !strings.Contains(refused.Body, "master key") || s.Snapshot() != before {
		t.Errorf("got %s, or something was written", refused.Body)
	}
	author.Do(create, apptest.Vars{"questions": questions[:1]}).OK(t)
}
