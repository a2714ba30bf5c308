// Package question checks questionnaires and the answers to them.
package question

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Kind is the sort of answer that a question takes.
type Kind string

// The kinds of question.
const (
	Scale          Kind = "SCALE"
	Choice         Kind = "CHOICE"
	MultipleChoice Kind = "MULTIPLE_CHOICE"
	Text           Kind = "TEXT"
	Number         Kind = "NUMBER"
	Date           Kind = "DATE"
)

// The limits of a questionnaire, and the ends of a scale that names none.
const (
	MaxQuestions = 500
	MaxChoices   = 500
	scaleMin     = 1
	scaleMax     = 5
)

// Question is stored as JSON in its survey.
type Question struct {
	Key      string   `json:"key"`
	Prompt   string   `json:"prompt"`
	Kind     Kind     `json:"kind"`
	Required bool     `json:"required"`
	Choices  []string `json:"choices,omitempty"`
	Min      *int     `json:"min,omitempty"`
	Max      *int     `json:"max,omitempty"`
	// Sensitive answers are stored encrypted.
	Sensitive bool `json:"sensitive,omitempty"`
}

var validKey = regexp.MustCompile(`^[\pL\pN_][\pL\pN_.-]{0,63}$`)

// Prepare returns the questions tidied and with their defaults, or says what is wrong with one.
func Prepare(given []*Question) ([]Question, error) {
	if len(given) > MaxQuestions {
		return nil, fault.Invalidf("questions", "A survey can have at most %d questions.", MaxQuestions)
	}
	questions := make([]Question, len(given))
	keys := map[string]bool{}
	for i, original := range given {
		q := original.tidied()
		problem := q.problem()
		if keys[q.Key] {
			problem = "has the same key as an earlier one"
		}
		if problem != "" {
			return nil, fault.Invalidf("questions", "Question %d (%s) %s.", i+1, text.Clip(q.Key, 64), problem)
		}
		questions[i], keys[q.Key] = q, true
	}
	return questions, nil
}

func (q Question) tidied() Question {
	q.Key, q.Prompt = strings.TrimSpace(q.Key), strings.TrimSpace(q.Prompt)
	choices := q.Choices
	q.Choices = nil
	for _, choice := range choices {
		q.Choices = append(q.Choices, strings.TrimSpace(choice))
	}
	if q.Kind == Scale && q.Min == nil {
		q.Min = new(scaleMin)
	}
	if q.Kind == Scale && q.Max == nil {
		q.Max = new(scaleMax)
	}
	return q
}

func (q Question) problem() string {
	offersChoices, takesRange := q.Kind == Choice || q.Kind == MultipleChoice, q.Kind == Scale || q.Kind == Number
	if err := text.Paragraph(q.Prompt); err != nil {
		return "has a prompt that " + err.Error()
	}
	switch {
	case !validKey.MatchString(q.Key):
		return "needs a key of up to 64 letters, digits, dots, dashes and underscores"
	case offersChoices && (len(q.Choices) == 0 || len(q.Choices) > MaxChoices):
		return "needs between 1 and 500 choices"
	case !offersChoices && len(q.Choices) > 0:
		return "is of a kind that has no choices"
	case !takesRange && (q.Min != nil || q.Max != nil):
		return "is of a kind that has no min or max"
	case q.Min != nil && q.Max != nil && *q.Min > *q.Max:
		return "has a min above its max"
	}
	for i, choice := range q.Choices {
		if err := text.Line(choice); err != nil {
			return "has a choice that " + err.Error()
		}
		if slices.Contains(q.Choices[:i], choice) {
			return "offers the same choice twice"
		}
	}
	return ""
}

// KeepsMeaning reports whether every answer to q means the same under its successor.
// A prompt may be reworded, and choices added.
func (q Question) KeepsMeaning(successor Question) bool {
	same := func(a, b *int) bool { return a == nil && b == nil || a != nil && b != nil && *a == *b }
	dropped := func(choice string) bool { return !slices.Contains(successor.Choices, choice) }
	return q.Kind == successor.Kind && q.Sensitive == successor.Sensitive && same(q.Min, successor.Min) && same(q.Max, successor.Max) &&
		!slices.ContainsFunc(q.Choices, dropped)
}
