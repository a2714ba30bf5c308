package progress

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/surveys"
)

// take starts an attempt, or resumes the one that is unfinished.
func take(p *kit.Page) kit.View {
	standing := readStanding(p, `unfinished { id answers sensitiveAnswers discard: can(action: "delete") }`)
	survey, unfinished := standing.At("survey"), standing.At("unfinished")
	view := kit.View{Title: survey.Text("title"), Intro: survey.Text("description"), Back: p.Up(), Narrow: true}
	if !standing.Bool("canTake") {
		reason := "This survey is not taking responses."
		if survey.Text("status") == "PUBLISHED" && standing.Has("nextDue") {
			reason = "You can take this survey again from " + p.Show(standing, "nextDue", kit.AsTime).Text + "."
		}
		view.Blocks = []kit.Block{kit.Notice{Text: reason, Tone: kit.Waiting, Action: resultsLink(standing)}}
		return view
	}
	view.Blocks = []kit.Block{
		kit.If(unfinished.Has("id"), kit.Notice{Text: "You are carrying on where you left off.", Action: kit.If(unfinished.Bool("discard"), kit.Form{
			Mutation: "deleteResponse", Args: kit.Args{"id": unfinished.ID()}, Submit: "Start over", Quiet: true,
			Confirm: kit.Sure("The answers that you saved are deleted."),
		})}),
		kit.Form{
			Name: "answers", Fields: surveys.AnswerFields(survey, unfinished.At(allAnswers)),
			Submit: "Submit", Also: []kit.Option{{Value: "later", Label: "Save for later"}},
			Do: func(in kit.Input) (kit.Record, error) { return saveAttempt(p, survey, unfinished, in) },
		},
	}
	return view
}

func saveAttempt(p *kit.Page, survey, unfinished kit.Record, in kit.Input) (kit.Record, error) {
	submit := in.Text(kit.Intent) == ""
	mutation, values := "updateResponse", kit.Args{"id": unfinished.ID()}
	if !unfinished.Has("id") {
		mutation, values = "createResponse", kit.Args{"surveyId": survey.ID()}
	}
	values["answers"], values["submit"] = surveys.Answers(survey, in), submit
	saved, err := p.Call(mutation, values)
	switch {
	case err != nil:
	case submit:
		p.Flash("Thank you. Your answers are submitted.")
		p.GoTo(survey.URL("/my/surveys/{id}"))
	default:
		p.Flash("Your answers are saved. You can resume at any time.")
		p.GoTo(p.Up().Href)
	}
	return saved, surveys.BesideQuestion(err)
}
