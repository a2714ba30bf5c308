package progress

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

const impactSelection = " impact { respondents repeatRespondents averageFirstScore averageLatestScore averageDelta } "

var firstAndLatest = []string{"First attempt", "Latest attempt"}

// compare adds a pair of bars to a chart, where both values are there.
func compare(chart *kit.Chart, label string, record kit.Record, first, latest string) {
	if record.Has(first) && record.Has(latest) {
		from, to := record.Float(first), record.Float(latest)
		chart.Points = append(chart.Points, kit.Point{Label: label, Values: []float64{from, to}, Texts: []string{decimal(from), decimal(to)}})
	}
}

// impactOverview compares the released surveys of the organizations that the viewer helps run.
func impactOverview(p *kit.Page) kit.View {
	var reports []kit.Record
	for _, organization := range p.Get("surveyDashboard", nil, "... on AdminDashboard { organizations { id } }").List("organizations") {
		filter := kit.Args{"organizationId": organization.ID(), "isTemplate": false}
		reports = append(reports, p.All("surveys", kit.Args{"filter": filter, "orderBy": "NAME"}, "id title status organization { name } questions { kind max }"+impactSelection)...)
	}
	reports = slices.DeleteFunc(reports, func(survey kit.Record) bool { return survey.Text("status") == "DRAFT" || !survey.Has("impact") })
	chart := kit.Chart{Title: "Average score, first against latest", Series: firstAndLatest}
	for _, survey := range reports {
		chart.Max = max(chart.Max, scaleTop(survey))
		compare(&chart, survey.Text("title"), survey, "impact.averageFirstScore", "impact.averageLatestScore")
	}
	table := p.TableOf("Impact by survey", reports, []kit.Column{
		{Label: "Survey", Path: "title", Link: "/surveys/{id}/impact"},
		{Label: "Organization", Path: "organization.name"},
		{Label: "Respondents", Path: "impact.respondents", Format: kit.AsNumber},
		{Label: "First", Path: "impact.averageFirstScore", Format: asScore},
		{Label: "Latest", Path: "impact.averageLatestScore", Format: asScore},
		{Label: "Change on retaking", Path: "impact.averageDelta", Format: asChange},
	}, nil)
	table.Export, table.Empty = len(reports) > 0, kit.Empty{Title: "No survey is published yet"}
	return kit.View{Title: p.Title(), Intro: "Each respondent's first attempt against their latest.", Blocks: []kit.Block{kit.If(len(chart.Points) > 0, chart), table}}
}

func impact(p *kit.Page) kit.View {
	survey := overseen(p, "impact", "questions { kind max }"+impactSelection+"impact { questions { question { prompt } averageFirst averageLatest } }")
	report := survey.At("impact")
	chart := kit.Chart{Title: "First against latest", Series: firstAndLatest, Max: scaleTop(survey)}
	compare(&chart, "Overall score", report, "averageFirstScore", "averageLatestScore")
	for _, question := range report.List("questions") {
		compare(&chart, question.Text("question.prompt"), question, "averageFirst", "averageLatest")
	}
	change := stat(p, "Average change", report, "averageDelta", asChange)
	change.Note = "Among the " + people(report.Int("repeatRespondents")) + " who took it again"
	return kit.View{
		Title: survey.Text("title"), Intro: "Each respondent's first attempt against their latest. A single attempt counts as both.", Back: p.Up(),
		Actions: []kit.Block{kit.Link{Label: "View responses", Href: within(p, "responses", survey.URL("/responses?surveyId={id}"))}},
		Blocks: []kit.Block{
			kit.Stats{
				stat(p, "Respondents", report, "respondents", kit.AsNumber), stat(p, "Average first score", report, "averageFirstScore", asScore),
				stat(p, "Average latest score", report, "averageLatestScore", asScore), change,
			},
			chart,
		},
	}
}
