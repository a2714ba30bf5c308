package sharing

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

// hub shows an organization's people, and then those of each of its surveys.
func hub(p *kit.Page) kit.View {
	organizations := slices.DeleteFunc(p.All("organizations", kit.Args{"orderBy": "NAME"}, managed), func(o kit.Record) bool { return !o.Bool("manages") })
	if len(organizations) == 0 {
		return kit.View{Title: p.Title(), Blocks: []kit.Block{kit.Empty{Title: "You manage no organization"}}}
	}
	at := 0
	if id := p.Param("organization"); id != "" {
		at = slices.IndexFunc(organizations, func(o kit.Record) bool { return o.ID() == id })
		p.Require(at >= 0, "Only that organization's admins manage its people.")
	}
	organization := organizations[max(at, 0)]
	picker := kit.Filters{{Name: "organization", Label: "Organization", Required: true, Value: organization.ID(), Options: kit.OptionsOf(organizations, "name")}}
	surveys := p.All("surveys", kit.Args{"filter": kit.Args{"organizationId": organization.ID()}, "orderBy": "NAME"}, "id title owner { name }")
	shared := map[string][]kit.Record{}
	for _, c := range p.All("collaborators", kit.Args{"filter": kit.Args{"organizationId": organization.ID()}}, "surveyId username role createdAt") {
		shared[c.Text("surveyId")] = append(shared[c.Text("surveyId")], c)
	}
	blocks := []kit.Block{
		kit.If(len(organizations) > 1, picker),
		kit.Section{
			Title: "Members", Blocks: []kit.Block{members(p, organization, false)},
			Actions: []kit.Block{kit.Link{Label: "Manage members", Href: organization.URL("/surveys/org/{id}/users")}},
		},
		kit.Columns{addMember(p, organization), kit.If(len(surveys) > 0,
			addCollaborator(p, kit.Field{Name: "surveyId", Label: "Survey", Required: true, Options: kit.OptionsOf(surveys, "title")}, nil))},
	}
	for _, survey := range surveys {
		section := kit.Section{
			Title: survey.Text("title"), Intro: "It has no owner.", Blocks: []kit.Block{collaboratorTable(p, survey, shared[survey.ID()], nil)},
			Actions: []kit.Block{kit.Link{Label: "Manage", About: "collaborators on " + survey.Text("title"), Href: survey.URL("/surveys/{id}/users")}},
		}
		if survey.Has("owner") {
			section.Intro = "Owned by " + survey.Text("owner.name") + "."
		}
		blocks = append(blocks, section)
	}
	return kit.View{Title: p.Title(), Intro: organization.Text("name"), Blocks: blocks}
}
