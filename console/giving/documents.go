package giving

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/pdf"
)

const (
	recipientSelection = " donor { name address } recipient { name address taxNumber receiptNote } "
	keepThis           = "Keep this document for your tax records."
)

func receipt(p *kit.Page) kit.View {
	gift, issuer := p.Get("donation", p.ID(), "id date amount method receiptUrl"+recipientSelection), p.Get("portalLook", nil, "name currency")
	if p.Require(gift.Has("receiptUrl"), "This gift was refunded, so it has no receipt."); p.Err() != nil {
		return kit.View{}
	}
	document := pdf.New(issuer.Text("name"), "Donation receipt", p.Now())
	document.Lines("Receipt number " + gift.ID())
	writeDonor(document, gift)
	writeGifts(document, gift, []kit.Record{gift}, amount(gift, "amount"), issuer.Text("currency"))
	document.Note("Thank you for your gift. " + keepThis)
	return download(p, document, "receipt-"+gift.Text("date")+".pdf")
}

func taxStatement(p *kit.Page) kit.View {
	year, err := strconv.ParseInt(cmp.Or(p.Param("year"), p.Now().Format("2006")), 10, 32)
	if err != nil {
		p.Fail(fault.Invalidf("year", "Write the year with four digits."))
	}
	args := kit.Args{"year": year}
	if p.Param("donor") != "" {
		args["donorId"] = p.Param("donor")
	}
	statement := p.Get("taxStatement", args, "year total parts { total donations { date amount method }"+recipientSelection+"}")
	issuer := p.Get("portalLook", nil, "name currency")
	if p.Err() != nil {
		return kit.View{}
	}
	document, addressed := pdf.New(issuer.Text("name"), "Tax statement for "+statement.Text("year"), p.Now()), ""
	for _, part := range statement.List("parts") {
		// Each organization has its own record of the donor, which may differ.
		if giver := part.At("donor").JSON(); giver != addressed {
			addressed = giver
			writeDonor(document, part)
		}
		writeGifts(document, part, part.List("donations"), amount(part, "total"), issuer.Text("currency"))
	}
	document.Heading("Given in " + statement.Text("year") + ": " + amount(statement, "total") + " " + issuer.Text("currency"))
	document.Note("Refunded gifts are left out. " + keepThis)
	return download(p, document, "tax-statement-"+statement.Text("year")+".pdf")
}

func writeDonor(document *pdf.Document, record kit.Record) {
	document.Heading("From " + record.Text("donor.name"))
	document.Lines(record.Text("donor.address"))
}

func writeGifts(document *pdf.Document, record kit.Record, gifts []kit.Record, total, currency string) {
	document.Heading("To " + record.Text("recipient.name"))
	document.Lines(record.Text("recipient.address"))
	if record.Has("recipient.taxNumber") {
		document.Lines("Tax number " + record.Text("recipient.taxNumber"))
	}
	table := [][]string{{"Received", "Paid by", "Amount (" + currency + ")"}}
	for _, gift := range gifts {
		table = append(table, []string{calendar.Date(gift.Text("date")).Words(), kit.Words(gift.Text("method")), amount(gift, "amount")})
	}
	document.Table(append(table, []string{"Total", "", total}))
	document.Note(record.Text("recipient.receiptNote"))
}

// download makes the whole file first, so that a failure can still be answered as one.
func download(p *kit.Page, document *pdf.Document, name string) kit.View {
	var whole bytes.Buffer
	p.Fail(document.Write(&whole))
	view := served("application/pdf", whole.Bytes())
	view.File.Name = name
	return view
}
