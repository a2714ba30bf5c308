package bank

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const depositFields = "id date memo total voidedAt account { name } organization { name }"

func depositColumns(p *kit.Page) []kit.Column {
	return []kit.Column{
		{Label: "Date", Path: "date", Format: kit.AsDate, Link: "/deposits/{id}"},
		organizationColumn(p),
		{Label: "Into", Path: "account.name"},
		{Label: "Memo", Path: "memo"},
		{Label: "Total", Path: "total", Format: kit.AsNumber},
		statusColumn("voidedAt", kit.Cell{Text: "Deposited", Tone: kit.Good}, kit.Cell{Text: "Void", Tone: kit.Plain}),
	}
}

func deposits(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Deposit"), kit.Link{Label: "Make a deposit", Href: "/deposits/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Deposits", Field: "deposits", Select: depositFields, Filters: parts.Period(), Columns: depositColumns(p),
			Empty: kit.Empty{Title: "No deposits yet", Text: "Gifts by cheque wait as undeposited until they are taken to the bank."},
		}},
	}
}

func deposit(p *kit.Page) kit.View {
	gift := ""
	if p.HasSection("donations") {
		gift = "donation { id donor { name } }"
	}
	batch := p.Get("deposit", p.ID(), depositFields+` mayVoid: can(action: "update") cheques { payer number amount account { name } fund { name } `+gift+" }")
	cheques := p.TableOf("Cheques", batch.List("cheques"), []kit.Column{
		{Label: "From", Link: "/donations/{donation.id}", Cell: func(cheque kit.Record) kit.Cell {
			return kit.Cell{Text: cmp.Or(cheque.Text("donation.donor.name"), cheque.Text("payer"))}
		}},
		{Label: "Number", Path: "number"},
		{Label: "For", Cell: func(cheque kit.Record) kit.Cell {
			return kit.Cell{Text: cmp.Or(cheque.Text("account.name"), "A recorded gift")}
		}},
		{Label: "Fund", Path: "fund.name"},
		{Label: "Amount", Path: "amount", Format: kit.AsNumber},
	}, nil)
	cheques.Export = true
	return kit.View{
		Title: "Deposit of " + p.Show(batch, "date", kit.AsDate).Text, Back: p.Up(),
		Actions: []kit.Block{kit.If(batch.Bool("mayVoid") && !batch.Has("voidedAt"), kit.Form{
			Mutation: "voidDeposit", Args: p.ID(), Submit: "Void", About: "this deposit", Danger: true, Quiet: true, Done: "The deposit is void.",
			Confirm: kit.Sure("Its entry will be reversed, and its gifts will wait to be deposited again."),
		})},
		Blocks: []kit.Block{p.FactsOf(batch, depositColumns(p)[1:]...), kit.Section{Title: "Cheques", Blocks: []kit.Block{cheques}}},
	}
}
