package surveys

import (
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

func status(p *kit.Page, survey kit.Record) kit.Cell {
	if survey.Bool("isTemplate") {
		return kit.Cell{Text: "Template", Tone: kit.Plain}
	}
	return p.Show(survey, "status", kit.AsStatus)
}

func list(p *kit.Page) kit.View {
	kinds := []kit.Option{{Value: "false", Label: "Surveys"}, {Value: "true", Label: "Templates"}}
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Survey"), kit.Link{Label: "New survey", Href: "/surveys/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Surveys", Field: "surveys", Select: "id title status isTemplate updatedAt questions { key } organization { name }",
			Filters: []kit.Field{
				kit.Search("Search"), {Name: "status", Label: "Status", Options: p.EnumOptions("SurveyStatus")},
				{Name: "isTemplate", Label: "Kind", Kind: kit.Boolean, Options: kinds},
			},
			Columns: []kit.Column{
				{Label: "Title", Path: "title", Link: "/surveys/{id}"},
				{Label: "Status", Cell: func(survey kit.Record) kit.Cell { return status(p, survey) }},
				{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()},
				{Label: "Questions", Path: "questions.#", Format: kit.AsNumber},
				{Label: "Changed", Path: "updatedAt", Format: kit.AsDate},
			},
			Empty: kit.Empty{Title: "No surveys yet", Text: "Write one, and publish it to start taking responses."},
		}},
	}
}

func detailFields(p *kit.Page, survey kit.Record) []kit.Field {
	return []kit.Field{
		{Name: "title", Label: "Title", Required: true, Value: survey.Text("title")},
		{Name: "description", Label: "Description", Kind: kit.Paragraph, Value: survey.Text("description"), Hint: "Shown before the questions."},
		{
			Name: "minDaysBetweenAttempts", Label: "Days before someone may answer again", Kind: kit.Integer,
			Value: survey.Text("minDaysBetweenAttempts"), Required: survey.Has("id"), Omit: !p.Policy().Settings.SelfRespondent,
		},
	}
}

func create(p *kit.Page) kit.View {
	p.Require(p.May("create", "Survey"), "Your role cannot create surveys.")
	kept := p.All("surveys", kit.Args{"filter": kit.Args{"isTemplate": true}}, "id title minDaysBetweenAttempts")
	templates, organization := kit.OptionsOf(kept, "title"), p.OrganizationFieldFor("Survey")
	if p.Policy().Settings.Everyone != nil || p.Policy().Role(p.Viewer.Text("context.role")).Scope == policy.ScopePersonal {
		organization.Required, organization.Omit, organization.None = false, len(organization.Options) == 0, "None: a personal survey"
	}
	return kit.View{Title: "New survey", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Name: "createSurvey", Submit: "Create draft", Cancel: "/surveys", Next: "/surveys/{id}",
		Do: func(in kit.Input) (kit.Record, error) {
			// Left out, it would default to the viewer's own.
			if !organization.Omit && in.Text("organizationId") == "" && in.Text("templateId") == "" {
				in["organizationId"] = nil
			}
			for _, template := range kept {
				if template.ID() == in.Text("templateId") && in["minDaysBetweenAttempts"] == nil {
					in["minDaysBetweenAttempts"] = template.Int("minDaysBetweenAttempts")
				}
			}
			return p.Call("createSurvey", in)
		},
		Fields: append(detailFields(p, kit.Record{}), organization,
			kit.Field{Name: "templateId", Label: "Start from", Options: templates, None: "No template", Value: p.Param("template"), Omit: len(templates) == 0},
			kit.Field{Name: "isTemplate", Label: "Make this a template", Kind: kit.Checkbox, Value: p.Param("isTemplate"), Hint: "A template takes no responses. New surveys start from it."},
		),
	}}}
}

func readSurvey(p *kit.Page) kit.Record {
	return p.Get("survey", p.ID(), `id organizationId title description status isTemplate minDaysBetweenAttempts `+Questions+`
		rename: can(action: "update", field: "title") build: can(action: "update", field: "questions")
		publish: can(action: "update", field: "status") delete: can(action: "delete")`)
}

func backTo(survey kit.Record) kit.Link {
	return kit.Link{Label: survey.Text("title"), Href: survey.URL("/surveys/{id}")}
}

func editDetails(p *kit.Page) kit.View {
	survey := readSurvey(p)
	p.Require(survey.Bool("rename"), "You cannot change this survey.")
	back := backTo(survey)
	return kit.View{Title: "Edit details", Back: back, Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateSurvey", Args: p.ID(), Patch: true, Fields: detailFields(p, survey), Cancel: back.Href, Next: back.Href, Done: "The survey is saved.",
	}}}
}

func preview(p *kit.Page) kit.View {
	survey := readSurvey(p)
	return kit.View{Title: survey.Text("title"), Intro: survey.Text("description"), Back: backTo(survey), Narrow: true, Blocks: []kit.Block{
		kit.Notice{Text: "This is a preview. Nothing that you enter is saved.", Tone: kit.Waiting},
		kit.Form{
			Name: "preview", Fields: AnswerFields(survey, kit.Record{}), Submit: "Finish preview", Next: backTo(survey).Href,
			Do: func(kit.Input) (kit.Record, error) { return survey, nil },
		},
	}}
}

func remove(p *kit.Page) kit.View {
	survey := readSurvey(p)
	p.Require(survey.Bool("delete"), "You cannot delete this survey.")
	return kit.View{Title: "Delete this survey?", Back: backTo(survey), Narrow: true, Blocks: []kit.Block{
		kit.Notice{Text: "All its responses are deleted with it. This cannot be undone.", Tone: kit.Bad},
		kit.Form{
			Mutation: "deleteSurvey", Args: p.ID(), Submit: "Delete survey", Danger: true, Cancel: backTo(survey).Href, Done: "The survey is deleted.", Next: "/surveys",
			Fields: []kit.Field{{Name: "confirmTitle", Label: "Type its title to confirm", Hint: survey.Text("title"), Required: true}},
		},
	}}
}
