package surveys

import "github.com/fieldgate/fieldgate/console/kit"

// reach shows how people who answer for themselves come to a survey, and leads to what came of it.
func reach(p *kit.Page, survey kit.Record) kit.Block {
	if survey.Bool("isTemplate") || !p.Policy().Settings.SelfRespondent {
		return nil
	}
	selection := `organizationId oversee: can(action: "read", field: "compliance")`
	if p.Policy().Settings.PublicRole != nil {
		selection += " publicId"
	}
	more := p.Get("survey", p.ID(), selection)
	if !more.Bool("oversee") || !more.Has("organizationId") || !p.May("read", "SurveyAssignment") {
		return nil
	}
	path, link := survey.URL("/surveys/{id}"), more.URL("/survey/{publicId}")
	return kit.Section{Title: "Respondents", Blocks: []kit.Block{
		kit.If(link != "" && survey.Text("status") == "PUBLISHED", kit.Row{
			kit.Prose("Anyone who has this link can answer, and so becomes a member:"), kit.Cell{Text: p.PublicURL(link), Href: link},
		}),
		kit.Row{
			kit.If(survey.Text("status") != "CLOSED" && p.May("create", "SurveyAssignment"), kit.Link{Label: "Assign", Href: path + "/assign"}),
			kit.Link{Label: "Compliance", Href: path + "/compliance"},
			kit.If(p.HasSection("responses"), kit.Link{Label: "View responses", Href: survey.URL("/responses?surveyId={id}")}),
			kit.If(p.HasSection("impact"), kit.Link{Label: "Impact", Href: path + "/impact"}),
		},
	}}
}
