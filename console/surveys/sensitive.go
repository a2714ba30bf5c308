package surveys

import (
	"encoding/json"

	"github.com/fieldgate/fieldgate/console/kit"
)

// withheld stands for an answer that the viewer may not read.
var withheld = kit.Cell{Text: "Hidden from your role", Tone: kit.Plain}

// readSensitive adds a response's sensitive answers to the others. Asking first keeps a refusal out of the audit log.
func readSensitive(p *kit.Page, response kit.Record) (answers kit.Record, shown bool) {
	if !response.Bool("readsSensitive") {
		return response.At("answers"), false
	}
	joined := map[string]json.RawMessage{}
	for _, part := range []kit.Record{response.At("answers"), p.Get("response", p.ID(), "sensitiveAnswers").At("sensitiveAnswers")} {
		for key, answer := range part.Entries("") {
			joined[key] = json.RawMessage(answer.JSON())
		}
	}
	encoded, err := json.Marshal(joined)
	p.Fail(err)
	return kit.RecordOf(encoded), true
}

const readsSensitive = ` readsSensitive: can(action: "read", field: "sensitiveAnswers") `

// correctionFields is AnswerFields for stored answers. One that the viewer cannot see stays unless they give another.
func correctionFields(p *kit.Page, response kit.Record) []kit.Field {
	answers, shown := readSensitive(p, response)
	fields := AnswerFields(response.At("survey"), answers)
	for i, question := range response.List("survey.questions") {
		if question.Bool("sensitive") && !shown {
			fields[i].Required, fields[i].Hint = false, "The stored answer is hidden from your role. Left empty, it stays."
		}
	}
	return fields
}
