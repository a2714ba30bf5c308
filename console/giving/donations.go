package giving

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const giftSelection = "id date amount method reference refundedOn receiptUrl organizationName donor { id name } "

var giftStatus = kit.Column{Label: "Status", Cell: func(gift kit.Record) kit.Cell {
	if gift.Has("refundedOn") {
		return kit.Cell{Text: "Refunded", Tone: kit.Bad}
	}
	return kit.Cell{Text: "Received", Tone: kit.Good}
}}

func receiptLink(gift kit.Record) []kit.Block {
	return []kit.Block{kit.If(gift.Has("receiptUrl"), kit.Link{Label: "Receipt", About: "of " + gift.Text("date"), Href: gift.URL("/receipts/{id}")})}
}

func giftList(p *kit.Page, args kit.Args) kit.List {
	return kit.List{
		Caption: "Gifts", Field: "donations", Args: args, Select: giftSelection, Actions: receiptLink, Empty: kit.Empty{Title: "No gifts yet"},
		Columns: []kit.Column{
			{Label: "Date", Path: "date", Format: kit.AsDate, Link: "/donations/{id}"},
			{Label: "Donor", Path: "donor.name", ExportOnly: args["donorId"] != nil}, organizationColumn(p, "organizationName"),
			{Label: "Method", Path: "method", Format: kit.AsWords}, {Label: "Reference", Path: "reference", ExportOnly: true},
			giftStatus, {Label: "Amount", Path: "amount", Format: kit.AsNumber},
		},
	}
}

func donations(p *kit.Page) kit.View {
	list := giftList(p, nil)
	list.Filters = append([]kit.Field{
		kit.Search("Donor"), {Name: "method", Label: "Method", Options: p.EnumOptions("DonationMethod")},
		{Name: "refunded", Label: "Status", Kind: kit.Boolean, Options: []kit.Option{{Value: "false", Label: "Received"}, {Value: "true", Label: "Refunded"}}},
	}, parts.Period()...)
	return kit.View{
		Title: p.Title(), Blocks: []kit.Block{list},
		Actions: []kit.Block{
			kit.If(p.May("create", "Donation"), kit.Link{Label: "Import", Href: "/donations/import"}),
			kit.If(p.May("create", "Donation"), kit.Link{Label: "Record a gift", Href: "/donations/new", Primary: true}),
		},
	}
}

func chooseGiver(p *kit.Page) kit.View {
	p.Require(p.May("create", "Donation"), "Your role does not record gifts.")
	return kit.View{
		Title: "Who gave?", Intro: "Choose the donor, or add them first.", Back: p.Up(),
		Actions: []kit.Block{kit.If(p.HasSection("donors") && p.May("create", "Donor"), kit.Link{Label: "Add a donor", Href: "/donors/new"})},
		Blocks:  []kit.Block{donorList(p, "/donors/{id}/gift")},
	}
}

func methodField(p *kit.Page) kit.Field {
	return kit.Field{Name: "method", Label: "Paid by", Options: p.EnumOptions("DonationMethod"), Value: "CARD", Required: true}
}

var referenceField = kit.Field{Name: "reference", Label: "Reference", Hint: "A cheque's number, or the payment provider's reference."}

func giftFields(p *kit.Page, organizationID string, deposited bool) []kit.Field {
	method := methodField(p)
	method.Omit = deposited
	return []kit.Field{
		{Name: "amount", Label: "Amount", Kind: kit.Money, Required: true, Omit: deposited},
		{Name: "date", Label: "Received on", Kind: kit.Date, Required: true, Value: p.Today()},
		method, referenceField,
		choice(p, kit.Field{Name: "appealId", Label: "Appeal", None: "None"}, "appeals", "title", organizationID),
		choice(p, kit.Field{Name: "fundId", Label: "Fund", None: "None", Hint: "A new gift with none takes its appeal's."}, "funds", "name", organizationID),
		{Name: "notes", Label: "Notes", Kind: kit.Paragraph, Hint: "The donor never sees these."},
	}
}

func recordGift(p *kit.Page) kit.View {
	donor := p.Get("donor", p.ID(), "id name organizationId")
	p.Require(p.May("create", "Donation"), "Your role does not record gifts.")
	return kit.View{Title: "Record a gift from " + donor.Text("name"), Intro: "This notes money that has arrived. It charges nobody.", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "recordDonation", Args: kit.Args{"donorId": donor.ID()}, Fields: giftFields(p, donor.Text("organizationId"), false),
		Submit: "Record gift", Cancel: "/donations", Next: "/donations/{id}", Done: "The gift is recorded.",
	}}}
}

func showGift(p *kit.Page) kit.View {
	selection := giftSelection + staffNotes(p) + fundSelection(p) + parts.Permissions + `mayRefund: can(action: "refund")`
	if p.HasSection("appeals") {
		selection += " appeal { title }"
	}
	gift := p.Get("donation", p.ID(), selection)
	stands, giver := !gift.Has("refundedOn"), kit.Column{Label: "Donor", Path: "donor.name"}
	if p.HasSection("donors") {
		giver.Link = "/donors/{donor.id}"
	}
	return kit.View{
		Title: "Gift of " + amount(gift, "amount"), Back: p.Up(),
		Actions: append(receiptLink(gift),
			kit.If(stands && gift.Bool("mayEdit"), kit.Link{Label: "Correct", Href: gift.URL("/donations/{id}/edit")}),
			kit.If(stands && gift.Bool("mayDelete"), kit.Form{
				Mutation: "deleteDonation", Args: p.ID(), Submit: "Delete", About: "this gift", Danger: true, Quiet: true, Done: "The gift is deleted.", Next: "/donations",
				Confirm: kit.Sure("This is for a gift that was entered by mistake. Its entry in the books is reversed. If money was paid back, record a refund instead."),
			}),
		),
		Blocks: []kit.Block{
			p.FactsOf(gift, giver, kit.Column{Label: "Received on", Path: "date", Format: kit.AsDate}, giftStatus,
				kit.Column{Label: "Refunded on", Path: "refundedOn", Format: kit.AsDate, Omit: stands},
				kit.Column{Label: "Paid by", Path: "method", Format: kit.AsWords}, kit.Column{Label: "Reference", Path: "reference"},
				kit.Column{Label: "Appeal", Path: "appeal.title"}, kit.Column{Label: "Fund", Path: "fund.name", Omit: !p.HasSection("funds")},
				organizationColumn(p, "organizationName")),
			notesSection(gift),
			kit.If(stands && gift.Bool("mayRefund"), kit.Section{Title: "Refund", Intro: "Pay the donor back through your bank or provider, and note it here.", Blocks: []kit.Block{kit.Form{
				Mutation: "refundDonation", Args: p.ID(), Submit: "Record the refund", Danger: true, Quiet: true, Done: "The refund is recorded.",
				Fields:  []kit.Field{{Name: "date", Label: "Paid back on", Kind: kit.Date, Required: true, Value: p.Today()}},
				Confirm: kit.Sure("The whole gift leaves the books and the donor's totals, and loses its receipt. This cannot be undone."),
			}}}),
		},
	}
}

func correctable(p *kit.Page) kit.Record {
	p.Require(parts.Oversees(p), "Your role does not correct gifts.")
	gift := p.Get("donation", p.ID(), giftSelection+"notes deposited fundId appealId organizationId"+parts.Permissions)
	p.Require(gift.Bool("mayEdit") && !gift.Has("refundedOn"), "This gift cannot be corrected.")
	return gift
}

func moveGift(p *kit.Page) kit.View {
	gift, donors := correctable(p), donorList(p, "")
	back := gift.URL("/donations/{id}")
	donors.Args = kit.Args{"organizationId": gift.Text("organizationId")}
	donors.Actions = func(donor kit.Record) []kit.Block {
		return []kit.Block{kit.If(donor.ID() != gift.Text("donor.id"), kit.Form{
			Name: "move/" + donor.ID(), Mutation: "correctDonation", Args: kit.Args{"id": gift.ID(), "donorId": donor.ID()},
			Submit: "Choose", About: donor.Text("name"), Quiet: true, Done: "The gift is moved.", Next: back,
		})}
	}
	return kit.View{
		Title: "Who gave this gift?", Intro: "The gift of " + amount(gift, "amount") + " is recorded for " + gift.Text("donor.name") + ".",
		Back: kit.Link{Label: "The gift", Href: back}, Blocks: []kit.Block{donors},
	}
}

func correctGift(p *kit.Page) kit.View {
	gift := correctable(p)
	back := gift.URL("/donations/{id}")
	move := []kit.Block{kit.Link{Label: "Move to another donor", Href: gift.URL("/donations/{id}/donor")}}
	return kit.View{Title: "Correct a gift from " + gift.Text("donor.name"), Back: p.Up(), Narrow: true, Actions: move, Blocks: []kit.Block{
		kit.If(gift.Bool("deposited"), kit.Notice{Text: "This cheque is in a deposit, so its amount and method are fixed.", Tone: kit.Plain}),
		kit.Form{
			Mutation: "correctDonation", Args: p.ID(), Patch: true, Fields: filled(gift, giftFields(p, gift.Text("organizationId"), gift.Bool("deposited"))),
			Submit: "Save", Cancel: back, Next: back, Done: "The gift is corrected.",
		},
	}}
}
