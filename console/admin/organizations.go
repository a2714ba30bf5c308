package admin

import (
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

func organizations(p *kit.Page) kit.View {
	selection := "id name createdAt" + rights
	// With several memberships at once, the viewer's rank differs from row to row.
	counted := p.AtLeast(policy.Platform) || p.AtLeast(policy.Manager) && len(p.Viewer.List("memberships")) == 1
	described := counted || !p.Policy().Settings.Combined
	if described {
		selection += " description"
	}
	if counted {
		selection += " memberCount"
	}
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May(policy.Create, policy.Organization), kit.Link{Label: "New organization", Href: "/organizations/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Organizations", Field: "organizations", Select: selection, Filters: []kit.Field{kit.Search("Search by name")},
			Empty: kit.Empty{Title: "No organizations yet"}, Actions: editLink("/organizations/{id}"),
			Columns: []kit.Column{
				{Label: "Name", Path: "name", Note: "description"},
				{Label: "Description", Path: "description", ExportOnly: true, Omit: !described},
				{Label: "People", Path: "memberCount", Format: kit.AsNumber, Omit: !counted},
				{Label: "Created", Path: "createdAt", Format: kit.AsDate},
			},
		}},
	}
}

func organizationFields(row kit.Record) []kit.Field {
	return []kit.Field{nameField(row.Text("name")), {Name: "description", Label: "Description", Kind: kit.Paragraph, Value: row.Text("description")}}
}

func newOrganization(p *kit.Page) kit.View {
	p.Require(p.May(policy.Create, policy.Organization), "Your role may not create an organization.")
	return kit.View{Title: "New organization", Back: p.Up(), Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "createOrganization", Fields: organizationFields(kit.Record{}), Submit: "Create organization",
			Done: "The organization is created.", Next: "/organizations", Cancel: "/organizations"},
	}}
}

func organization(p *kit.Page) kit.View {
	row := p.Get("organization", p.ID(), "name description"+rights)
	return kit.View{Title: row.Text("name"), Back: p.Up(), Actions: []kit.Block{handOverLink(p)}, Narrow: true, Blocks: []kit.Block{
		kit.If(!row.Bool("canUpdate"), p.FactsOf(row, kit.Column{Label: "Description", Path: "description"})),
		kit.If(row.Bool("canUpdate"), kit.Form{Mutation: "updateOrganization", Args: p.ID(), Patch: true, Fields: organizationFields(row),
			Done: "The organization is saved.", Next: "/organizations", Cancel: "/organizations"}),
		deleteOrganization(p, row),
	}}
}

func deleteOrganization(p *kit.Page, row kit.Record) kit.Block {
	if !row.Bool("canDelete") {
		return nil
	}
	for _, effect := range p.Get("organizationDeletion", p.ID(), "subject").List("") {
		if effect.Text("subject") == "JournalEntry" {
			return kit.Prose("It has entries in its books, so it cannot be deleted.")
		}
	}
	return kit.Section{Title: "Delete this organization", Blocks: append(
		Consequences(p, "organizationDeletion", "All its records go with it, and cannot be brought back. People's accounts and the audit log stay."),
		kit.Form{Mutation: "deleteOrganization", Args: p.ID(), Submit: "Delete organization", Danger: true,
			Fields: []kit.Field{{Name: "confirmName", Label: "Type its name to confirm", Hint: row.Text("name"), Required: true}},
			Done:   "The organization is deleted.", Next: "/"},
	)}
}
