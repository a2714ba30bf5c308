package contacts

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const selection = "id name kind email phone notes" + parts.Place + parts.Permissions

func (b Book) columns(p *kit.Page) []kit.Column {
	return append([]kit.Column{
		{Label: "Name", Path: "name", Link: b.Path + "/{id}"},
		{Label: "Kind", Path: "kind", Format: kit.AsWords, Omit: b.Kind != ""},
		{Label: "Phone", Path: "phone"},
		{Label: "Email", Path: "email"},
	}, parts.PlaceColumns(p)...)
}

func (b Book) list(p *kit.Page) kit.View {
	mayAdd, empty := p.May("create", "Contact"), kit.Empty{Title: "No " + b.Noun + "s yet"}
	if !mayAdd && p.HasSection("assignments") {
		empty.Text = "The people who are assigned to you show here."
	}
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(mayAdd, kit.Link{Label: "Add a " + b.Noun, Href: b.Path + "/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: p.Title(), Field: "contacts", Args: b.fixed(), Select: selection, Columns: b.columns(p), Empty: empty,
			Filters: []kit.Field{
				kit.Search("Name, email or phone"),
				{Name: "kind", Label: "Kind", Options: p.EnumOptions("ContactKind"), Omit: b.Kind != "" || !mayAdd},
				p.LocationFilter(),
			},
		}},
	}
}

func (b Book) show(p *kit.Page) kit.View {
	fields, assigned := selection, p.HasSection("assignments")
	if assigned {
		fields += " assignments { " + assignmentSelection(p) + " }"
	}
	contact := p.Get("contact", p.ID(), fields)
	view := kit.View{
		Title: contact.Text("name"), Back: p.Up(),
		Actions: []kit.Block{
			kit.If(contact.Bool("mayEdit"), kit.Link{Label: "Edit", Href: contact.URL(b.Path + "/{id}/edit")}),
			kit.If(contact.Bool("mayDelete"), kit.Form{
				Mutation: "deleteContact", Args: p.ID(), Submit: "Delete", About: contact.Text("name"), Danger: true, Quiet: true,
				Confirm: kit.Sure("The record will be deleted, with any assignments. This cannot be undone."), Done: "The record is deleted.", Next: b.Path,
			}),
		},
		Blocks: []kit.Block{
			p.FactsOf(contact, b.columns(p)[1:]...),
			kit.If(contact.Has("notes"), kit.Section{Title: "Notes", Blocks: []kit.Block{kit.Prose(contact.Text("notes"))}}),
		},
	}
	if b.Action != nil {
		view.Actions = append([]kit.Block{b.Action(p, contact)}, view.Actions...)
	}
	if assigned {
		view.Blocks = append(view.Blocks, care(p, contact)...)
	}
	return view
}
