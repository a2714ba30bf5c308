package giving

import (
	"net/url"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

// history shows the totals, statements and gifts of one donor record or, with no id, of the viewer.
func history(p *kit.Page, donorID string) []kit.Block {
	args, address := kit.Args{}, url.Values{}
	if donorID != "" {
		args["donorId"] = donorID
		address.Set("donor", donorID)
	}
	summary, currency := p.Get("givingSummary", args, "total count years { year total }"), p.Get("portalLook", nil, "currency").Text("currency")
	thisYear := "0.00"
	var statements kit.Links
	for _, year := range summary.List("years") {
		if year.Int("year") == p.Now().Year() {
			thisYear = amount(year, "total")
		}
		address.Set("year", year.Text("year"))
		statements = append(statements, kit.Link{Label: "Statement for " + year.Text("year"), Href: "/tax-statement?" + address.Encode()})
	}
	return []kit.Block{
		kit.Stats{{Label: "Given this year", Value: thisYear, Note: currency}, {Label: "Given in all", Value: amount(summary, "total"), Note: currency}, {Label: "Gifts", Value: amount(summary, "count")}},
		kit.If(len(statements) > 0, kit.Section{Title: "Tax statements", Intro: "Each is a PDF of one calendar year's gifts.", Blocks: []kit.Block{statements}}),
		kit.Section{Title: "History", Blocks: []kit.Block{kit.List{
			Caption: "Gifts", Field: "donations", Args: args, Select: giftSelection, Actions: receiptLink, Empty: kit.Empty{Title: "No gifts yet"},
			Columns: []kit.Column{
				{Label: "Date", Path: "date", Format: kit.AsDate}, {Label: "To", Path: "organizationName"},
				giftStatus, {Label: "Amount", Path: "amount", Format: kit.AsNumber},
			},
		}}},
	}
}

// unlinked says why an account has no donor record.
func unlinked(p *kit.Page) kit.Block {
	address := p.Viewer.Text("user.email")
	if !p.Viewer.Bool("user.emailVerified") {
		return kit.Empty{
			Title: "Confirm your address to see your gifts", Text: "Use the link in our message to " + address + ".",
			Action: kit.Link{Label: "Get a new link from your profile", Href: "/profile"},
		}
	}
	return kit.Empty{Title: "No gifts yet", Text: "Your giving shows here once an organization has recorded it under " + address + "."}
}

func ownGiving(p *kit.Page) kit.View {
	if p.Get("donors", kit.Args{"first": 0}, "totalCount").Int("totalCount") == 0 {
		return kit.View{Title: p.Title(), Blocks: []kit.Block{unlinked(p)}}
	}
	return kit.View{Title: p.Title(), Intro: "Thank you for your support.", Blocks: history(p, "")}
}

// eachOwn makes a page with a section for each organization that has a record of the viewer.
func eachOwn(p *kit.Page, view kit.View, selection string, section func(p *kit.Page, title string, donor kit.Record) kit.Block) kit.View {
	for _, donor := range p.All("donors", kit.Args{"orderBy": "OLDEST", "first": 50}, "id organizationName "+selection) {
		view.Blocks = append(view.Blocks, section(p, donor.Text("organizationName"), donor))
	}
	if len(view.Blocks) == 0 {
		view.Blocks = []kit.Block{unlinked(p)}
	}
	return view
}

func ownRecurring(p *kit.Page) kit.View {
	return eachOwn(p, kit.View{Title: "Recurring gifts", Intro: "This tells the organization what you mean to give. Payments themselves go through its provider or your bank."},
		recurringSelection, recurringSection)
}

func ownMethods(p *kit.Page) kit.View {
	return eachOwn(p, kit.View{Title: "Payment methods", Intro: "Never enter a whole card number here. Only the payment provider holds that."}, methodSelection, methodSection)
}

func ownDetails(p *kit.Page) kit.View {
	view := kit.View{Title: "Details and mail", Intro: "Each organization keeps its own record of you.", Narrow: true}
	return eachOwn(p, view, "name phone address acceptsMail"+parts.Permissions, func(p *kit.Page, title string, donor kit.Record) kit.Block {
		return kit.Section{Title: title, Blocks: []kit.Block{kit.If(donor.Bool("mayEdit"), kit.Form{
			Mutation: "updateDonor", Args: kit.Args{"id": donor.ID()}, Patch: true, Fields: filled(donor, donorFields(p)),
			Submit: "Save", About: "for " + title, Done: "Your details are saved.",
		})}}
	})
}

func portals(p *kit.Page) kit.View {
	return kit.View{
		Title: p.Title(), Intro: "Choose a donor to see their portal. Donors sign in and register at " + p.PublicURL("/portal/sign-in") + ".",
		Blocks: []kit.Block{donorList(p, "/portals/{id}")},
	}
}

// viewPortal reads with the viewer's own rights, so it shows one organization's part of the portal.
func viewPortal(p *kit.Page) kit.View {
	donor := p.Get("donor", p.ID(), donorSelection+recurringSelection)
	notice := kit.Notice{Tone: kit.Plain, Text: "This is what " + donor.Text("name") + " sees of their giving to " + donor.Text("organizationName") + "."}
	return kit.View{Title: "The portal of " + donor.Text("name"), Back: p.Up(), Blocks: append(append([]kit.Block{notice}, history(p, donor.ID())...),
		kit.Section{Title: "Recurring gifts", Blocks: []kit.Block{promiseTable(p, donor, nil)}},
		kit.Section{Title: "Payment methods", Blocks: []kit.Block{methodTable(p, donor, nil)}},
		p.FactsOf(donor, kit.Column{Label: "Phone", Path: "phone"}, kit.Column{Label: "Postal address", Path: "address"},
			kit.Column{Label: "News and appeals by email", Path: "acceptsMail", Format: kit.AsYesNo}),
	)}
}
