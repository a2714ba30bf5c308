package survey

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/survey/question"
	"github.com/fieldgate/fieldgate/internal/vault"
)

// SensitiveAnswers decrypts a response's answers to sensitive questions. The caller answers for who sees them.
func SensitiveAnswers(ctx context.Context, response *ent.SurveyResponse) (question.Answers, error) {
	answers := question.Answers{}
	if response == nil || len(response.SensitiveAnswers) == 0 {
		return answers, nil
	}
	plain, err := vault.Open(ctx, response, response.SensitiveAnswers)
	if err != nil {
		return nil, err
	}
	return answers, json.Unmarshal(plain, &answers)
}

// allAnswers joins a response's two kinds of answer, for a check.
func allAnswers(ctx context.Context, response *ent.SurveyResponse) (question.Answers, error) {
	answers, err := SensitiveAnswers(ctx, response)
	if err == nil {
		maps.Copy(answers, response.Answers)
	}
	return answers, err
}

func checkComplete(ctx context.Context, answered *ent.Survey, response *ent.SurveyResponse) error {
	answers, err := allAnswers(ctx, response)
	if err == nil {
		_, err = question.CheckAnswers(answered.Questions, answers, true)
	}
	return err
}

// keepSensitive adds to the given answers the stored sensitive ones that they leave out, and reports
// whether they change any. Someone who cannot read those cannot blank them either. before is nil for a new response.
func keepSensitive(ctx context.Context, questions []question.Question, before *ent.SurveyResponse, given any) (all any, changes bool, err error) {
	sent, isObject := given.(question.Answers)
	if !isObject || !slices.ContainsFunc(questions, isSensitive) {
		return given, false, nil
	}
	mayBlank := false
	if before != nil {
		if mayBlank, err = guard.Shows(ctx, before, "sensitiveAnswers"); err != nil {
			return nil, false, err
		}
	}
	merged, err := SensitiveAnswers(ctx, before)
	if err != nil {
		return nil, false, err
	}
	for key, answer := range sent {
		sensitive := slices.ContainsFunc(questions, func(q question.Question) bool { return q.Sensitive && q.Key == key })
		_, stored := merged[key]
		if !sensitive || !question.Blank(answer) || mayBlank && stored {
			merged[key], changes = answer, changes || sensitive
		}
	}
	return merged, changes, nil
}

// takeSensitive moves the answers to sensitive questions out of the others.
func takeSensitive(questions []question.Question, answers question.Answers) question.Answers {
	taken := question.Answers{}
	for _, q := range questions {
		if answer, answered := answers[q.Key]; answered && q.Sensitive {
			taken[q.Key] = answer
			delete(answers, q.Key)
		}
	}
	return taken
}

// sealedBlock is what sensitive answers are padded to a multiple of, since the length of a choice would name it.
const sealedBlock = 512

func seal(ctx context.Context, m *ent.SurveyResponseMutation, surveyID string, answers question.Answers) error {
	plain, err := json.Marshal(answers)
	if err != nil {
		return err
	}
	for len(plain)%sealedBlock != 0 {
		plain = append(plain, ' ')
	}
	sealed, err := vault.Seal(ctx, surveyID, plain)
	m.SetSensitiveAnswers(sealed)
	return err
}

// provideKey gives a survey its key with its first sensitive question, so that a server
// with no master key says so to the author, and not to a respondent.
func provideKey(ctx context.Context, saved *ent.Survey) error {
	if !slices.ContainsFunc(saved.Questions, isSensitive) {
		return nil
	}
	return vault.Provide(ctx, saved.ID)
}

func isSensitive(q question.Question) bool { return q.Sensitive }
