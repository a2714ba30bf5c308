package surveys

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

var kinds = []kit.Option{
	{Value: "CHOICE", Label: "One choice"}, {Value: "MULTIPLE_CHOICE", Label: "Several choices"}, {Value: "SCALE", Label: "Scale"},
	{Value: "NUMBER", Label: "Number"}, {Value: "DATE", Label: "Date"}, {Value: "TEXT", Label: "Text"},
}

func kindLabel(kind string) string {
	if i := slices.IndexFunc(kinds, func(option kit.Option) bool { return option.Value == kind }); i >= 0 {
		return kinds[i].Label
	}
	return ""
}

// editQuestion changes the question that ?key names, or else adds one of the kind that ?kind names.
func editQuestion(p *kit.Page) kit.View {
	survey := readSurvey(p)
	p.Require(survey.Bool("build"), "You cannot change this survey's questions.")
	keys, title := survey.Texts("questions.#.key"), "New question"
	var question kit.Record
	at := slices.Index(keys, p.Param("key"))
	if at >= 0 {
		question, title = survey.List("questions")[at], "Edit question"
	}
	kind := cmp.Or(question.Text("kind"), p.Param("kind"), "TEXT")
	if kindLabel(kind) == "" || at < 0 && p.Param("key") != "" {
		p.Fail(fault.Invalidf("key", "This survey has no such question."))
	}
	back := backTo(survey)
	return kit.View{Title: title, Intro: "Kind of answer: " + strings.ToLower(kindLabel(kind)) + ".", Back: back, Narrow: true, Blocks: []kit.Block{kit.Form{
		Name: "question", Fields: questionFields(kind, question), Submit: "Save question", Cancel: back.Href, Next: back.Href, Done: "The question is saved.",
		Do: func(in kit.Input) (kit.Record, error) {
			in["kind"], in["key"] = kind, cmp.Or(in.Text("key"), keyFor(in.Text("prompt"), keys))
			if choices := in.Text("choices"); choices != "" {
				in["choices"] = slices.DeleteFunc(strings.Split(choices, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
			}
			written, err := json.Marshal(in)
			if err != nil {
				return kit.Record{}, err
			}
			questions := questionsOf(survey)
			if at < 0 {
				return saveQuestions(p, append(questions, written))
			}
			questions[at] = written
			return saveQuestions(p, questions)
		},
	}}}
}

func questionFields(kind string, question kit.Record) []kit.Field {
	ranged, limits := kind == "SCALE" || kind == "NUMBER", "Limits, if any"
	if kind == "SCALE" {
		limits = "Ends of the scale, 1 and 5 if left empty"
	}
	return []kit.Field{
		{Name: "prompt", Label: "Question", Kind: kit.Paragraph, Required: true, Value: question.Text("prompt")},
		{
			Name: "choices", Label: "Choices", Hint: "One on each line.", Kind: kit.Paragraph, Required: true,
			Value: strings.Join(question.Texts("choices"), "\n"), Omit: kind != "CHOICE" && kind != "MULTIPLE_CHOICE",
		},
		{Name: "min", Label: "Lowest", Kind: kit.Integer, Group: limits, Value: question.Text("min"), Omit: !ranged},
		{Name: "max", Label: "Highest", Kind: kit.Integer, Group: limits, Value: question.Text("max"), Omit: !ranged},
		{Name: "required", Label: "An answer is required", Kind: kit.Checkbox, Value: question.Text("required")},
		{
			Name: "sensitive", Label: "The answer is sensitive", Kind: kit.Checkbox, Value: question.Text("sensitive"),
			Hint: "It is stored encrypted, and left out of scores and exports. This cannot change once there are answers.",
		},
		{Name: "key", Label: "Key", Hint: "Names the answer's column in exports, such as network_size.", Value: question.Text("key"), Required: question.Has("key")},
	}
}

var keyWord = regexp.MustCompile(`[\pL\pN]{1,12}`)

// keyFor makes a key that is not taken from a prompt's first words.
func keyFor(prompt string, taken []string) string {
	stem := cmp.Or(strings.Join(keyWord.FindAllString(strings.ToLower(prompt), 4), "_"), "question")
	key := stem
	for n := 2; slices.Contains(taken, key); n++ {
		key = stem + "_" + strconv.Itoa(n)
	}
	return key
}
