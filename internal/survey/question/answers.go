package question

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Answers holds JSON values by question key.
type Answers = map[string]any

// CheckAnswers returns the answers as they are stored, with blank ones left out.
// Only complete answers must cover the required questions.
func CheckAnswers(questions []Question, given any, complete bool) (Answers, error) {
	byKey, isObject := given.(Answers)
	if !isObject {
		return nil, fault.Invalidf("answers", "The answers must be an object, by question key.")
	}
	keys := make([]string, len(questions))
	for i, q := range questions {
		keys[i] = q.Key
	}
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		if !slices.Contains(keys, key) {
			return nil, fault.Invalidf("answers", "%s", text.Capitalize(text.Unknown("question", key, keys)))
		}
	}
	answers := Answers{}
	for _, q := range questions {
		if Blank(byKey[q.Key]) {
			if q.Required && complete {
				return nil, q.invalid("is required")
			}
			continue
		}
		answer, problem := q.read(byKey[q.Key])
		if problem != "" {
			return nil, q.invalid(problem)
		}
		answers[q.Key] = answer
	}
	return answers, nil
}

// invalid never quotes the answer, which may be sensitive.
func (q Question) invalid(problem string) error {
	err := fault.Invalidf("answers", "The answer to %q %s.", q.Key, problem)
	err.Key = q.Key
	return err
}

// Blank reports whether an answer says nothing.
func Blank(answer any) bool {
	switch answer := answer.(type) {
	case string:
		return strings.TrimSpace(answer) == ""
	case []any:
		return len(answer) == 0
	}
	return answer == nil
}

func (q Question) read(answer any) (stored any, problem string) {
	written, isText := answer.(string)
	written = strings.TrimSpace(written)
	switch q.Kind {
	case Scale, Number:
		return q.readNumber(answer)
	case Choice:
		if !slices.Contains(q.Choices, written) {
			return nil, "must be one of its choices"
		}
	case MultipleChoice:
		return q.readChoices(answer)
	case Date:
		if _, err := calendar.Parse(written); err != nil {
			return nil, "must be a date written YYYY-MM-DD"
		}
	case Text:
		if !isText {
			return nil, "must be text"
		}
		if err := text.Paragraph(written); err != nil {
			return nil, err.Error()
		}
	}
	return written, ""
}

func (q Question) readNumber(answer any) (stored any, problem string) {
	number, isNumber := asNumber(answer)
	switch {
	case !isNumber:
		return nil, "must be a number"
	case q.Kind == Scale && number != math.Trunc(number):
		return nil, "must be a whole number"
	case q.Min != nil && number < float64(*q.Min):
		return nil, fmt.Sprintf("must be at least %d", *q.Min)
	case q.Max != nil && number > float64(*q.Max):
		return nil, fmt.Sprintf("must be at most %d", *q.Max)
	}
	return number, ""
}

func (q Question) readChoices(answer any) (stored any, problem string) {
	picked, isList := answer.([]any)
	var chosen []any
	for _, pick := range picked {
		choice, _ := pick.(string)
		if choice = strings.TrimSpace(choice); slices.Contains(q.Choices, choice) && !slices.Contains(chosen, any(choice)) {
			chosen = append(chosen, choice)
		}
	}
	if !isList || len(chosen) != len(picked) {
		return nil, "must be a list of its choices, each at most once"
	}
	return chosen, ""
}

func asNumber(value any) (float64, bool) {
	switch number := value.(type) {
	case float64:
		return number, !math.IsInf(number, 0) && !math.IsNaN(number)
	case int:
		return float64(number), true
	case int64:
		return float64(number), true
	case json.Number:
		parsed, err := number.Float64()
		return parsed, err == nil
	}
	return 0, false
}

// Score is the mean of the answers to scale questions, or nil where there are none.
// It leaves out sensitive ones, which it would give away.
func Score(questions []Question, answers Answers) *float64 {
	var sum, count float64
	for _, q := range questions {
		if number, answered := asNumber(answers[q.Key]); answered && q.Kind == Scale && !q.Sensitive {
			sum, count = sum+number, count+1
		}
	}
	if count == 0 {
		return nil
	}
	return new(sum / count)
}
