package progress

import "github.com/fieldgate/fieldgate/console/kit"

func templates(p *kit.Page) kit.View {
	creates := p.May("create", "Survey")
	return kit.View{
		Title: "Templates", Intro: "A template takes no responses. New surveys start from its questions.", Back: p.Up(),
		Actions: []kit.Block{kit.If(creates, kit.Link{Label: "New template", Href: "/surveys/new?isTemplate=true", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Templates", Field: "surveys", Args: kit.Args{"isTemplate": true}, Select: "id title description questions { key } organization { name }",
			Columns: []kit.Column{
				{Label: "Title", Path: "title", Note: "description", Link: "/surveys/{id}"},
				{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()},
				{Label: "Questions", Path: "questions.#", Format: kit.AsNumber},
			},
			Actions: func(template kit.Record) []kit.Block {
				return []kit.Block{kit.If(creates, kit.Link{Label: "Use template", About: template.Text("title"), Href: template.URL("/surveys/new?template={id}")})}
			},
			Empty: kit.Empty{Title: "No templates yet", Text: "Write the questions once, and start each new survey from them."},
		}},
	}
}
