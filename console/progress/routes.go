// Package progress holds the screens for surveys that people take for themselves:
// the dashboards, taking and results, public links, assignment and the reports.
package progress

import (
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
)

const module = "surveys"

var inDashboard, inImpact, inSurveys = []string{"dashboard"}, []string{"impact"}, []string{"surveys"}

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/dashboard", Screen: dashboard, Sections: inDashboard, Module: module},
	{Path: "/my/surveys/{id}", Screen: results, Sections: inDashboard, Module: module, Subject: "Survey"},
	{Path: "/my/surveys/{id}/take", Screen: take, Sections: inDashboard, Module: module, Subject: "Survey"},
	{Path: "/my/organizations/{id}", Screen: organization, Sections: inDashboard, Module: module, Subject: "Organization"},
	{Path: "/surveys/templates", Screen: templates, Sections: inSurveys, Module: module},
	{Path: "/surveys/{id}/assign", Screen: assign, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/compliance", Screen: compliance, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/impact", Screen: impact, Sections: inImpact, Module: module, Subject: "Survey"},
	{Path: "/impact", Screen: impactOverview, Sections: inImpact, Module: module},
	{Path: "/survey/{link}", Screen: publicSurvey, Audience: kit.Anyone, Module: module},
	{Path: "/confirm-answers", Screen: confirmAnswers, Audience: kit.Anyone, Module: module},
}

// decimal writes a score with one decimal place, or two where it has them.
func decimal(value float64) string {
	return strings.Replace(strings.TrimSuffix(strconv.FormatFloat(value, 'f', 2, 64), "0"), "-", "−", 1)
}

// signed writes a change in score.
func signed(value float64) string {
	switch size := strings.TrimPrefix(decimal(value), "−"); {
	case size == decimal(0):
		return size
	case value > 0:
		return "+" + size
	}
	return decimal(value)
}

func asScore(_ *kit.Page, value kit.Record) kit.Cell {
	return kit.Cell{Text: decimal(value.Float("")), Exact: value.Text(""), Numeric: true}
}

func asChange(_ *kit.Page, value kit.Record) kit.Cell {
	return kit.Cell{Text: signed(value.Float("")), Exact: value.Text(""), Numeric: true}
}

// stat shows a figure, or a dash where there is none yet.
func stat(p *kit.Page, label string, record kit.Record, path string, format kit.Format) kit.Stat {
	if !record.Has(path) {
		return kit.Stat{Label: label, Value: "—"}
	}
	return kit.Stat{Label: label, Value: p.Show(record, path, format).Text}
}

func people(count int) string {
	if count == 1 {
		return "1 person"
	}
	return kit.Grouped(strconv.Itoa(count)) + " people"
}

// scaleTop is the highest answer that a survey's scale questions take.
func scaleTop(survey kit.Record) (top float64) {
	for _, question := range survey.List("questions") {
		if question.Text("kind") == "SCALE" {
			top = max(top, question.Float("max"))
		}
	}
	return top
}
