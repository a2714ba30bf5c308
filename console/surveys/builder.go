package surveys

import (
	"cmp"
	"encoding/json"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/navigation"
)

func builder(p *kit.Page) kit.View {
	survey := readSurvey(p)
	path, template := survey.URL("/surveys/{id}"), survey.Bool("isTemplate")
	table := kit.Table{Caption: "Questions", Head: []string{"Question", "Answer", "Required"}, Empty: kit.Empty{Title: "No questions yet"}}
	for i, question := range survey.List("questions") {
		row := kit.TableRow{Cells: []kit.Cell{
			{Text: strconv.Itoa(i+1) + ". " + question.Text("prompt"), Note: question.Text("key")},
			{Text: kindLabel(question.Text("kind")), Note: cmp.Or(bounds(question), strings.Join(question.Texts("choices"), ", "))},
			p.Show(question, "required", kit.AsYesNo),
		}}
		if question.Bool("sensitive") {
			row.Cells[1].Text += " · Encrypted"
		}
		if survey.Bool("build") {
			row.Actions = questionActions(p, survey, i)
		}
		table.Rows = append(table.Rows, row)
	}
	var add kit.Links
	for _, kind := range kinds {
		add = append(add, kit.Link{Label: kind.Label, Href: path + "/question?kind=" + kind.Value})
	}
	return kit.View{
		Title: survey.Text("title"), Intro: survey.Text("description"), Back: p.Up(),
		Actions: []kit.Block{
			kit.Link{Label: "Preview", Href: path + "/preview"},
			kit.If(survey.Has("organizationId") && navigation.SharesSurveys(p.Policy()) && p.May("read", "Collaborator"), kit.Link{Label: "Collaborators", Href: path + "/users"}),
			kit.If(survey.Bool("rename"), kit.Link{Label: "Edit details", Href: path + "/edit"}),
			kit.If(survey.Bool("delete"), kit.Link{Label: "Delete", Href: path + "/delete"}),
			kit.If(template && p.May("create", "Survey"), kit.Link{Label: "Use template", Href: survey.URL("/surveys/new?template={id}"), Primary: true}),
		},
		Blocks: []kit.Block{standing(survey), reach(p, survey), table, kit.If(survey.Bool("build"), kit.Section{Title: "Add a question", Blocks: []kit.Block{add}})},
	}
}

// standing says whether the survey takes responses, and offers the next step.
func standing(survey kit.Record) kit.Notice {
	step := func(label, status, done string) kit.Block {
		return kit.If(survey.Bool("publish") && (status == "CLOSED" || survey.Has("questions.0")), kit.Form{
			Mutation: "updateSurvey", Args: kit.Args{"id": survey.ID(), "status": status}, Submit: label, Done: done, Quiet: status == "CLOSED",
		})
	}
	switch current := survey.Text("status"); {
	case survey.Bool("isTemplate"):
		return kit.Notice{Text: "This is a template. It takes no responses."}
	case current == "DRAFT":
		return kit.Notice{Text: "This is a draft. It takes no responses yet.", Tone: kit.Waiting, Action: step("Publish", "PUBLISHED", "The survey is published.")}
	case current == "PUBLISHED":
		return kit.Notice{Text: "Published, and taking responses.", Tone: kit.Good, Action: step("Close survey", "CLOSED", "The survey is closed.")}
	}
	return kit.Notice{Text: "Closed. Its responses are kept.", Action: step("Reopen", "PUBLISHED", "The survey is open again.")}
}

// questionActions names its forms by key, so that a page that has gone stale still acts on the question that was meant.
func questionActions(p *kit.Page, survey kit.Record, i int) []kit.Block {
	question := survey.At("questions." + strconv.Itoa(i))
	key, prompt := question.Text("key"), question.Text("prompt")
	move := func(label string, to int) kit.Block {
		return kit.If(to >= 0 && to < survey.Int("questions.#"), kit.Form{
			Name: label + "/" + key, Submit: label, About: prompt, Quiet: true,
			Do: func(kit.Input) (kit.Record, error) {
				questions := questionsOf(survey)
				questions[i], questions[to] = questions[to], questions[i]
				return saveQuestions(p, questions)
			},
		})
	}
	return []kit.Block{
		move("Up", i-1), move("Down", i+1),
		kit.Link{Label: "Edit", About: prompt, Href: survey.URL("/surveys/{id}/question?key=") + url.QueryEscape(key)},
		kit.Form{
			Name: "remove/" + key, Submit: "Remove", About: "question " + strconv.Itoa(i+1), Quiet: true, Danger: true,
			Confirm: kit.Sure("“" + prompt + "” will no longer be asked."), Done: "The question is removed.",
			Do: func(kit.Input) (kit.Record, error) {
				return saveQuestions(p, slices.Delete(questionsOf(survey), i, i+1))
			},
		},
	}
}

// questionsOf returns the questions as they were read, which is also how the API takes them.
func questionsOf(survey kit.Record) []json.RawMessage {
	var questions []json.RawMessage
	for _, question := range survey.List("questions") {
		questions = append(questions, json.RawMessage(question.JSON()))
	}
	return questions
}

func saveQuestions(p *kit.Page, questions []json.RawMessage) (kit.Record, error) {
	return p.Call("updateSurvey", kit.Args{"id": p.Request.PathValue("id"), "questions": questions})
}
