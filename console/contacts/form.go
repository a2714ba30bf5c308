package contacts

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func (b Book) fields(p *kit.Page) []kit.Field {
	account := kit.Field{Name: "userId", Label: "Their account", None: "None", Hint: "If they are also a member."}
	if account.Omit = b.Kind == "" || b.Kind == "PROSPECT" || !parts.Oversees(p); !account.Omit {
		account.Options = parts.Members(p)
	}
	kinds := p.EnumOptions("ContactKind")
	return []kit.Field{
		{Name: "name", Label: "Name", Required: true},
		{Name: "kind", Label: "Kind", Options: kinds, Value: kinds[0].Value, Required: true, Omit: b.Kind != ""},
		{Name: "phone", Label: "Phone", Kind: kit.Phone},
		{Name: "email", Label: "Email", Kind: kit.Email},
		{Name: "notes", Label: "Notes", Kind: kit.Paragraph},
		account, parts.LocationField(p),
	}
}

func (b Book) add(p *kit.Page) kit.View {
	p.Require(p.May("create", "Contact"), "Your role does not add "+b.Noun+"s.")
	return kit.View{Title: "Add a " + b.Noun, Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createContact", Args: b.fixed(), Fields: append(b.fields(p), p.OrganizationField()),
		Submit: "Add " + b.Noun, Cancel: b.Path, Next: b.Path + "/{id}", Done: "The " + b.Noun + " is added.",
	}}}
}

func (b Book) edit(p *kit.Page) kit.View {
	contact := p.Get("contact", p.ID(), "id name kind email phone notes userId locationId"+parts.Permissions)
	p.Require(contact.Bool("mayEdit"), "You may read this record, but not change it.")
	fields := b.fields(p)
	for i := range fields {
		fields[i].Value = contact.Text(fields[i].Name)
	}
	back := contact.URL(b.Path + "/{id}")
	return kit.View{Title: "Edit " + contact.Text("name"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateContact", Args: p.ID(), Patch: true, Fields: fields, Cancel: back, Next: back, Done: "The record is saved.",
	}}}
}
