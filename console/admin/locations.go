package admin

import (
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

func locations(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May(policy.Create, policy.Location), kit.Link{Label: "New location", Href: "/locations/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Locations", Field: "locations", Select: "id name createdAt organization { name }" + rights,
			Filters: []kit.Field{kit.Search("Search by name")}, Actions: editLink("/locations/{id}"),
			Empty: kit.Empty{Title: "No locations yet", Text: "Add them if your people work at more than one place."},
			Columns: []kit.Column{
				{Label: "Name", Path: "name"},
				{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()},
				{Label: "Created", Path: "createdAt", Format: kit.AsDate},
			},
		}},
	}
}

func newLocation(p *kit.Page) kit.View {
	p.Require(p.May(policy.Create, policy.Location), "Your role may not create a location.")
	return kit.View{Title: "New location", Back: p.Up(), Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "createLocation", Fields: []kit.Field{nameField(""), p.OrganizationFieldFor(policy.Location)}, Submit: "Create location",
			Done: "The location is created.", Next: "/locations", Cancel: "/locations"},
	}}
}

func location(p *kit.Page) kit.View {
	row := p.Get("location", p.ID(), "name organization { name }"+rights)
	name := row.Text("name")
	return kit.View{
		Title: name, Intro: row.Text("organization.name"), Back: p.Up(), Narrow: true,
		Actions: []kit.Block{kit.If(row.Bool("canDelete"), kit.Form{Mutation: "deleteLocation", Args: p.ID(), Submit: "Delete", About: name, Danger: true, Quiet: true,
			Confirm: kit.Sure("A location can be deleted only while no person or record refers to it."), Done: "The location is deleted.", Next: "/locations"})},
		Blocks: []kit.Block{kit.If(row.Bool("canUpdate"), kit.Form{Mutation: "updateLocation", Args: p.ID(), Patch: true, Fields: []kit.Field{nameField(name)},
			Done: "The location is saved.", Next: "/locations", Cancel: "/locations"})},
	}
}
