package sharing

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
)

const collaborators = " collaborators { id username role createdAt" + rights + "} "

func surveyUsers(p *kit.Page) kit.View {
	survey := p.Get("survey", p.ID(), `id title organizationId owner { name } mayAdd: can(action: "create", field: "collaborators")`+collaborators)
	p.Require(survey.Has("organizationId"), "A personal survey cannot be shared. Only an organization's surveys have collaborators.")
	p.Require(p.May("read", "Collaborator"), "You cannot see whom this survey is shared with.")
	intro := "Its owner and the organization's admins need no place on this list."
	if survey.Has("owner") {
		intro = "Owned by " + survey.Text("owner.name") + ". " + intro
	}
	return kit.View{
		Title: "Collaborators", Intro: intro, Back: kit.Link{Label: survey.Text("title"), Href: survey.URL("/surveys/{id}")},
		Blocks: []kit.Block{
			collaboratorTable(p, survey, survey.List("collaborators"), func(c kit.Record) []kit.Block { return collaboratorActions(p, c) }),
			kit.If(survey.Bool("mayAdd"), addCollaborator(p, kit.Field{Omit: true}, kit.Args{"surveyId": survey.ID()})),
		},
	}
}

func usernameOf(c kit.Record) string { return cmp.Or(c.Text("username"), "(address hidden)") }

func collaboratorTable(p *kit.Page, survey kit.Record, rows []kit.Record, actions func(kit.Record) []kit.Block) kit.Table {
	table := p.TableOf("Collaborators on "+survey.Text("title"), rows, []kit.Column{
		{Label: "Email", Cell: func(c kit.Record) kit.Cell { return kit.Cell{Text: usernameOf(c)} }},
		{Label: "Role", Path: "role", Format: kit.AsWords},
		{Label: "Since", Path: "createdAt", Format: kit.AsDate},
	}, actions)
	table.Empty = kit.Empty{Title: "Not shared with anyone"}
	return table
}

func collaboratorActions(p *kit.Page, c kit.Record) []kit.Block {
	who := usernameOf(c)
	return append(roleButtons("updateCollaborator", c, p.EnumOptions("CollaboratorRole"), who), kit.If(c.Bool("mayRemove"), kit.Form{
		Mutation: "removeCollaborator", Args: kit.Args{"id": c.ID()}, Submit: "Remove", About: who, Danger: true, Quiet: true,
		Confirm: kit.Sure("The survey is no longer shared with them. They stay in the organization."), Done: who + " is removed.",
	}))
}

// addCollaborator takes the survey from a field or from the arguments.
func addCollaborator(p *kit.Page, survey kit.Field, args kit.Args) kit.Section {
	role := kit.Field{Name: "role", Label: "Role", Required: true, Options: p.EnumOptions("CollaboratorRole"), Value: p.DefaultOf("AddCollaboratorInput", "role")}
	return kit.Section{Title: "Add to a survey", Intro: "Someone from outside also joins the organization, in its usual role.", Blocks: []kit.Block{kit.Form{
		Mutation: "addCollaborator", Args: args, Fields: append([]kit.Field{survey}, personFields(role)...),
		Submit: "Add to survey", Done: "The survey is shared.",
	}}}
}
