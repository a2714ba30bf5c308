package progress

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/surveys"
)

// allAnswers is the path that joins an attempt's two kinds of answer.
const allAnswers = "[answers,sensitiveAnswers].@join"

func readStanding(p *kit.Page, more string) kit.Record {
	return p.Get("surveyCard", kit.Args{"surveyId": p.Request.PathValue("id")}, cardSelection+"survey { description "+surveys.Questions+" } "+more)
}

func results(p *kit.Page) kit.View {
	standing := readStanding(p, historySelection+"history { answers sensitiveAnswers }")
	view := kit.View{Title: standing.Text("survey.title"), Intro: standing.Text("organizationName"), Back: p.Up(), Actions: []kit.Block{takeLink(standing)}}
	if standing.Int("attempts") == 0 {
		view.Blocks = []kit.Block{kit.Empty{Title: "Not yet taken", Text: "Your results appear here once you have submitted it."}}
		return view
	}
	chart := kit.Chart{Title: "Your score over time", Trend: true, Max: scaleTop(standing.At("survey"))}
	attempts := standing.List("history")
	shown := attempts[len(attempts)-1]
	for _, attempt := range attempts {
		if score := attempt.Float("score"); attempt.Has("score") {
			chart.Points = append(chart.Points, kit.Point{Label: p.Show(attempt, "submittedAt", kit.AsDate).Text, Values: []float64{score}, Texts: []string{decimal(score)}})
		}
		if attempt.ID() == p.Param("attempt") {
			shown = attempt
		}
	}
	stats := kit.Stats{
		stat(p, "Latest score", standing, "latestScore", asScore), stat(p, "Since first attempt", standing, "delta", asChange),
		stat(p, "Attempts", standing, "attempts", kit.AsNumber),
	}
	if standing.Has("nextDue") && standing.Text("survey.status") == "PUBLISHED" {
		stats = append(stats, stat(p, "Next due", standing, "nextDue", kit.AsDate))
	}
	var answers kit.Facts
	for _, question := range standing.List("survey.questions") {
		answers = append(answers, kit.Fact{Label: question.Text("prompt"), Value: surveys.AnswerCell(shown.At(allAnswers), question.Text("key"))})
	}
	view.Blocks = []kit.Block{
		stats, kit.Columns{kit.If(len(chart.Points) > 0, chart), history(p, standing)},
		kit.Section{Title: "Your answers on " + p.Show(shown, "submittedAt", kit.AsDate).Text, Blocks: []kit.Block{answers}},
	}
	return view
}

// organization is what a respondent sees of one: its description, and their own surveys there.
func organization(p *kit.Page) kit.View {
	found := p.Get("organization", p.ID(), "id name description")
	view := kit.View{Title: found.Text("name"), Intro: found.Text("description"), Back: p.Up()}
	for _, standing := range p.Get("surveyCards", kit.Args{"organizationId": found.ID()}, cardSelection+historySelection).List("") {
		view.Blocks = append(view.Blocks, kit.Section{
			Title: standing.Text("survey.title"), Intro: badge(p, standing).Text,
			Actions: []kit.Block{takeLink(standing), resultsLink(standing)}, Blocks: []kit.Block{history(p, standing)},
		})
	}
	if len(view.Blocks) == 0 {
		view.Blocks = []kit.Block{noSurveys}
	}
	return view
}
