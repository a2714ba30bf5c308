package surveys

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Questions selects what AnswerFields needs of a survey.
const Questions = "questions { key prompt kind required choices min max sensitive }"

const (
	answerPrefix = "answers."
	// mostButtons is how many options are laid out before a list or a typed number is handier.
	mostButtons = 11
)

// AnswerFields returns a control for each of a survey's questions, filled from answers, which may be empty.
func AnswerFields(survey, answers kit.Record) []kit.Field {
	var fields []kit.Field
	given := answers.Entries("")
	for _, question := range survey.List("questions") {
		fields = append(fields, answerField(question, given[question.Text("key")]))
	}
	return fields
}

func answerField(question, answer kit.Record) kit.Field {
	field := kit.Field{Name: answerPrefix + question.Text("key"), Label: question.Text("prompt"), Required: question.Bool("required"), Value: answer.Text("")}
	for _, choice := range question.Texts("choices") {
		field.Options = append(field.Options, kit.Option{Value: choice, Label: choice})
	}
	switch question.Text("kind") {
	case "SCALE":
		if question.Int("max")-question.Int("min") >= mostButtons {
			field.Kind, field.Hint = kit.Integer, bounds(question)
			break
		}
		field.Kind = kit.Radios
		for step := question.Int("min"); step <= question.Int("max"); step++ {
			field.Options = append(field.Options, kit.Option{Value: strconv.Itoa(step), Label: strconv.Itoa(step)})
		}
	case "CHOICE":
		if len(field.Options) <= mostButtons {
			field.Kind = kit.Radios
		}
	case "MULTIPLE_CHOICE":
		field.Kind, field.Value, field.Values, field.Hint = kit.Checkboxes, "", answer.Texts(""), "Pick all that apply."
	case "NUMBER":
		field.Kind, field.Hint = kit.Number, bounds(question)
	case "DATE":
		field.Kind = kit.Date
	default:
		field.Kind = kit.Paragraph
	}
	if question.Bool("sensitive") {
		field.Hint = strings.TrimPrefix(strings.TrimSuffix(field.Hint, ".")+". This answer is stored encrypted.", ". ")
	}
	if field.Kind == kit.Radios && !field.Required {
		// A radio button cannot be unpicked.
		field.Options = append(field.Options, kit.Option{Label: "No answer"})
	}
	return field
}

func bounds(question kit.Record) string {
	switch low, high := question.Text("min"), question.Text("max"); {
	case low != "" && high != "":
		return "From " + low + " to " + high
	case low != "":
		return "At least " + low
	case high != "":
		return "At most " + high
	}
	return ""
}

// Answers turns what was sent from AnswerFields into the API's answers.
func Answers(survey kit.Record, in kit.Input) kit.Args {
	answers := kit.Args{}
	for _, question := range survey.List("questions") {
		key := question.Text("key")
		if value, answered := in[answerPrefix+key]; answered || question.Bool("sensitive") {
			// A sensitive answer that is left out would stay.
			answers[key] = value
		}
		if step, err := strconv.Atoi(in.Text(answerPrefix + key)); err == nil && question.Text("kind") == "SCALE" {
			answers[key] = step
		}
	}
	return answers
}

// BesideQuestion rewords the refusal of an answer for its place on the form, where the key means nothing.
func BesideQuestion(err error) error {
	if problem, ok := errors.AsType[*fault.Error](err); ok && problem.Key != "" {
		problem.Message = strings.Replace(problem.Message, fmt.Sprintf("The answer to %q", problem.Key), "This answer", 1)
	}
	return err
}

// AnswerCell shows the answer to one question. A file gets several choices with bars between them.
func AnswerCell(answers kit.Record, key string) kit.Cell {
	parts := answers.Entries("")[key].Texts("")
	return kit.Cell{Text: strings.Join(parts, ", "), Exact: strings.Join(parts, "|")}
}
