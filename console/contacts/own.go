package contacts

import "github.com/fieldgate/fieldgate/console/kit"

const ownPath = "/your-details"

// ownRecord returns the record that the viewer's role gives them, if the policy gives it one that they may read.
func ownRecord(p *kit.Page, selection string) kit.Record {
	kind := p.Policy().Settings.ContactKinds[p.Viewer.Text("context.role")]
	if kind == "" || !p.May("read", "Contact") {
		return kit.Record{}
	}
	return p.Get("contacts", kit.Args{"first": 1, "kind": kind, "userId": p.Viewer.Text("user.id")}, "nodes { "+selection+" }").At("nodes.0")
}

// OwnLink leads to the viewer's own contact details, where they have some.
func OwnLink(p *kit.Page) kit.Block {
	return kit.If(ownRecord(p, "id").Has("id"), kit.Link{Label: "Your contact details", Href: ownPath})
}

func own(p *kit.Page) kit.View {
	record := ownRecord(p, `id name email phone mayEdit: can(action: "update")`)
	view := kit.View{Title: "Your contact details", Intro: "How your organization reaches you.", Back: p.Up(), Narrow: true}
	switch {
	case !record.Has("id"):
		view.Blocks = []kit.Block{kit.Empty{Title: "No record is linked to your account"}}
	case !record.Bool("mayEdit"):
		view.Blocks = []kit.Block{p.FactsOf(record, kit.Column{Label: "Name", Path: "name"}, kit.Column{Label: "Phone", Path: "phone"}, kit.Column{Label: "Email", Path: "email"})}
	default:
		view.Blocks = []kit.Block{kit.Form{
			Mutation: "updateContact", Args: kit.Args{"id": record.ID()}, Patch: true, Done: "Your details are saved.", Fields: []kit.Field{
				{Name: "name", Label: "Name", Value: record.Text("name"), Required: true, Autocomplete: "name"},
				{Name: "phone", Label: "Phone", Value: record.Text("phone"), Kind: kit.Phone, Autocomplete: "tel"},
				{Name: "email", Label: "Email", Value: record.Text("email"), Kind: kit.Email, Hint: "The address that you sign in with is in your profile."},
			},
		}}
	}
	return view
}
