package giving

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const donorSelection = "id name email phone address acceptsMail userId organizationId organizationName totalGiven "

var portalColumn = kit.Column{Label: "Portal", Cell: func(donor kit.Record) kit.Cell {
	if donor.Has("userId") {
		return kit.Cell{Text: "Linked", Tone: kit.Good}
	}
	return kit.Cell{Text: "No account", Tone: kit.Plain}
}}

// donorList links each name by a pattern.
func donorList(p *kit.Page, link string) kit.List {
	return kit.List{
		Caption: "Donors", Field: "donors", Select: donorSelection,
		Filters: []kit.Field{kit.Search("Name, email or phone")}, Empty: kit.Empty{Title: "No donors yet"},
		Columns: []kit.Column{
			{Label: "Name", Path: "name", Link: link}, {Label: "Email", Path: "email"},
			{Label: "Phone", Path: "phone", ExportOnly: true}, {Label: "Address", Path: "address", ExportOnly: true},
			organizationColumn(p, "organizationName"), portalColumn, {Label: "Total given", Path: "totalGiven", Format: kit.AsNumber},
		},
	}
}

func donors(p *kit.Page) kit.View {
	return kit.View{
		Title: p.Title(),
		Actions: []kit.Block{
			kit.If(p.May("create", "Donor"), kit.Link{Label: "Import", Href: "/donors/import"}),
			kit.If(p.May("create", "Donor"), kit.Link{Label: "Add a donor", Href: "/donors/new", Primary: true}),
		},
		Blocks: []kit.Block{donorList(p, "/donors/{id}")},
	}
}

// staffNotes selects the notes of a donor or a gift, for a rank that may read them.
func staffNotes(p *kit.Page) string {
	if parts.Oversees(p) {
		return " notes "
	}
	return ""
}

func notesSection(record kit.Record) kit.Block {
	return kit.If(record.Has("notes"), kit.Section{Title: "Notes", Intro: "The donor never sees these.", Blocks: []kit.Block{kit.Prose(record.Text("notes"))}})
}

func showDonor(p *kit.Page) kit.View {
	donor := p.Get("donor", p.ID(), donorSelection+staffNotes(p)+parts.Permissions)
	name, gifts := donor.Text("name"), p.HasSection("donations")
	return kit.View{
		Title: name, Back: p.Up(),
		Actions: []kit.Block{
			kit.If(gifts && p.May("create", "Donation"), kit.Link{Label: "Record a gift", Href: donor.URL("/donors/{id}/gift"), Primary: true}),
			kit.If(donor.Bool("mayEdit"), kit.Link{Label: "Edit", Href: donor.URL("/donors/{id}/edit")}),
			kit.Link{Label: "Recurring gifts and payment methods", Href: donor.URL("/donors/{id}/recurring")},
			kit.If(p.HasSection("portals"), kit.Link{Label: "View their portal", Href: donor.URL("/portals/{id}")}),
			kit.If(donor.Bool("mayEdit") && donor.Has("email") && !donor.Has("userId"), kit.Form{
				Mutation: "inviteDonor", Args: p.ID(), Submit: "Invite to the portal", Quiet: true, Done: "The invitation is on its way.",
			}),
			kit.If(donor.Bool("mayDelete") && donor.Float("totalGiven") == 0, kit.Form{
				Mutation: "deleteDonor", Args: p.ID(), Submit: "Delete", About: name, Danger: true, Quiet: true, Done: "The donor is deleted.", Next: "/donors",
				Confirm: kit.Sure("The record will be deleted, with its recurring gifts and payment methods. This cannot be undone."),
			}),
		},
		Blocks: []kit.Block{
			p.FactsOf(donor,
				kit.Column{Label: "Total given", Path: "totalGiven", Format: kit.AsNumber}, kit.Column{Label: "Email", Path: "email"},
				kit.Column{Label: "Phone", Path: "phone"}, kit.Column{Label: "Address", Path: "address"},
				kit.Column{Label: "Accepts campaigns", Path: "acceptsMail", Format: kit.AsYesNo}, portalColumn, organizationColumn(p, "organizationName")),
			notesSection(donor),
			kit.If(gifts, kit.Section{Title: "Gifts", Blocks: []kit.Block{giftList(p, kit.Args{"donorId": donor.ID()})}}),
		},
	}
}

func donorFields(p *kit.Page) []kit.Field {
	staff := parts.Oversees(p)
	return []kit.Field{
		{Name: "name", Label: "Name", Required: true},
		{Name: "email", Label: "Email", Kind: kit.Email, Hint: "Whoever proves this address sees the record's gifts in the portal.", Omit: !staff},
		{Name: "phone", Label: "Phone", Kind: kit.Phone},
		{Name: "address", Label: "Postal address", Kind: kit.Paragraph, Hint: "Receipts print it."},
		{Name: "notes", Label: "Notes", Kind: kit.Paragraph, Hint: "The donor never sees these.", Omit: !staff},
		{Name: "acceptsMail", Label: "Send news and appeals by email", Kind: kit.Checkbox, Value: "true"},
	}
}

func addDonor(p *kit.Page) kit.View {
	p.Require(p.May("create", "Donor"), "Your role does not add donors.")
	return kit.View{Title: "Add a donor", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createDonor", Fields: append(donorFields(p), p.OrganizationField()),
		Submit: "Add donor", Cancel: "/donors", Next: "/donors/{id}", Done: "The donor is added.",
	}}}
}

func editDonor(p *kit.Page) kit.View {
	donor := p.Get("donor", p.ID(), donorSelection+staffNotes(p)+parts.Permissions)
	p.Require(donor.Bool("mayEdit"), "You may read this record, but not change it.")
	back := donor.URL("/donors/{id}")
	return kit.View{Title: "Edit " + donor.Text("name"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateDonor", Args: p.ID(), Patch: true, Fields: filled(donor, donorFields(p)), Submit: "Save", Cancel: back, Next: back, Done: "The record is saved.",
	}}}
}
