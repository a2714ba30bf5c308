package giving

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const (
	methodSelection    = " paymentMethods { id brand lastFour providerReference" + parts.Permissions + "} "
	promiseSelection   = "id amount frequency status startsOn nextOn paymentMethodId paymentMethod { brand lastFour }" + parts.Permissions
	recurringSelection = methodSelection + "recurringGifts { " + promiseSelection + "} "
)

func methodName(method kit.Record) string {
	if !method.Has("brand") {
		return ""
	}
	return method.Text("brand") + " ending in " + method.Text("lastFour")
}

func promiseName(promise kit.Record) string {
	return kit.Words(promise.Text("frequency")) + " gift of " + amount(promise, "amount")
}

var promiseColumns = []kit.Column{
	{Label: "Gift", Cell: func(promise kit.Record) kit.Cell { return kit.Cell{Text: promiseName(promise)} }},
	{Label: "Status", Path: "status", Format: kit.AsStatus}, {Label: "Next due", Path: "nextOn", Format: kit.AsDate},
	{Label: "Paid with", Cell: func(promise kit.Record) kit.Cell { return kit.Cell{Text: methodName(promise.At("paymentMethod"))} }},
}

func mayChange(promise kit.Record) bool {
	return promise.Bool("mayEdit") && promise.Text("status") != "CANCELLED"
}

// statusButtons pause, resume and cancel.
func statusButtons(promise kit.Record) []kit.Block {
	button := func(label, status, done string) kit.Form {
		return kit.Form{Mutation: "updateRecurringGift", Args: kit.Args{"id": promise.ID(), "status": status}, Submit: label, About: promiseName(promise), Quiet: true, Done: "The gift is " + done + "."}
	}
	toggle, cancel := button("Pause", "PAUSED", "paused"), button("Cancel", "CANCELLED", "cancelled")
	if promise.Text("status") == "PAUSED" {
		toggle = button("Resume", "ACTIVE", "resumed")
	}
	cancel.Danger, cancel.Confirm = true, kit.Sure("A cancelled gift cannot be resumed. If a bank or a provider pays it by itself, stop it there too.")
	return []kit.Block{kit.If(mayChange(promise), toggle), kit.If(mayChange(promise), cancel)}
}

func promiseActions(promise kit.Record) []kit.Block {
	return append([]kit.Block{kit.If(mayChange(promise), kit.Link{Label: "Open", About: promiseName(promise), Href: promise.URL("/recurring-gifts/{id}")})}, statusButtons(promise)...)
}

func promiseTable(p *kit.Page, donor kit.Record, actions func(kit.Record) []kit.Block) kit.Table {
	table := p.TableOf("Recurring gifts to "+donor.Text("organizationName"), donor.List("recurringGifts"), promiseColumns, actions)
	table.Empty = kit.Empty{Title: "No recurring gifts"}
	return table
}

func promiseFields(p *kit.Page, donor kit.Record) []kit.Field {
	method := kit.Field{Name: "paymentMethodId", Label: "Paid with", None: "Not stated", Omit: len(donor.List("paymentMethods")) == 0}
	for _, own := range donor.List("paymentMethods") {
		method.Options = append(method.Options, kit.Option{Value: own.ID(), Label: methodName(own)})
	}
	return []kit.Field{
		{Name: "amount", Label: "Amount", Kind: kit.Money, Required: true},
		{Name: "frequency", Label: "How often", Options: p.EnumOptions("GiftFrequency"), Value: "MONTHLY", Required: true}, method,
	}
}

func grouped(legend string, fields []kit.Field) []kit.Field {
	for i := range fields {
		fields[i].Group = legend
	}
	return fields
}

func recurringSection(p *kit.Page, title string, donor kit.Record) kit.Block {
	start := kit.Field{Name: "startsOn", Label: "First due", Kind: kit.Date, Value: p.Today(), Required: true}
	return kit.Section{Title: title, Blocks: []kit.Block{promiseTable(p, donor, promiseActions), kit.If(p.May("create", "RecurringGift"), kit.Form{
		Name: "recurring/" + donor.ID(), Mutation: "createRecurringGift", Args: kit.Args{"donorId": donor.ID()},
		Fields: grouped("A new recurring gift", append(promiseFields(p, donor), start)),
		Submit: "Start the gift", About: "to " + donor.Text("organizationName"), Done: "The recurring gift is noted.",
	})}}
}

func methodTable(p *kit.Page, donor kit.Record, actions func(kit.Record) []kit.Block) kit.Table {
	table := p.TableOf("Payment methods for "+donor.Text("organizationName"), donor.List("paymentMethods"), []kit.Column{
		{Label: "Method", Cell: func(method kit.Record) kit.Cell { return kit.Cell{Text: methodName(method)} }},
		{Label: "Provider's reference", Path: "providerReference"},
	}, actions)
	table.Empty = kit.Empty{Title: "No payment methods"}
	return table
}

func methodSection(p *kit.Page, title string, donor kit.Record) kit.Block {
	remove := func(method kit.Record) []kit.Block {
		return []kit.Block{kit.If(method.Bool("mayDelete"), kit.Form{
			Mutation: "deletePaymentMethod", Args: kit.Args{"id": method.ID()}, Submit: "Remove", About: methodName(method), Danger: true, Quiet: true,
			Confirm: kit.Sure("Recurring gifts that use it go on without a stated way to pay."), Done: "The payment method is removed.",
		})}
	}
	return kit.Section{Title: title, Blocks: []kit.Block{methodTable(p, donor, remove), kit.If(p.May("create", "PaymentMethod"), kit.Form{
		Name: "method/" + donor.ID(), Mutation: "addPaymentMethod", Args: kit.Args{"donorId": donor.ID()},
		Fields: grouped("A new payment method", []kit.Field{
			{Name: "brand", Label: "Card brand or bank", Required: true},
			{Name: "lastFour", Label: "Last four digits", Required: true, Autocomplete: "off"},
			{Name: "providerReference", Label: "Provider's reference", Autocomplete: "off"},
		}),
		Submit: "Add the method", About: "for " + donor.Text("organizationName"), Done: "The payment method is added.",
	})}}
}

func donorsRecurring(p *kit.Page) kit.View {
	donor := p.Get("donor", p.ID(), "id name organizationName"+recurringSelection)
	return kit.View{
		Title: "Recurring giving of " + donor.Text("name"), Intro: "Nothing is collected from here. Open a gift to record an instalment that has arrived.",
		Back:   kit.Link{Label: donor.Text("name"), Href: donor.URL("/donors/{id}")},
		Blocks: []kit.Block{recurringSection(p, "Recurring gifts", donor), methodSection(p, "Payment methods", donor)},
	}
}

func showRecurring(p *kit.Page) kit.View {
	promise := p.Get("recurringGift", p.ID(), promiseSelection+"donor { id name organizationName"+methodSelection+"}")
	back := kit.Link{Label: "Recurring gifts", Href: "/portal/recurring"}
	if p.HasSection("donors") {
		back.Href = promise.URL("/donors/{donor.id}/recurring")
	}
	return kit.View{
		Title: promiseName(promise), Intro: "From " + promise.Text("donor.name") + " to " + promise.Text("donor.organizationName"),
		Back: back, Narrow: true, Actions: statusButtons(promise),
		Blocks: []kit.Block{
			p.FactsOf(promise, promiseColumns[1:]...),
			kit.If(promise.Text("status") == "ACTIVE" && p.May("create", "Donation"), kit.Section{Title: "Record an instalment", Blocks: []kit.Block{kit.Form{
				Mutation: "recordInstalment", Args: kit.Args{"recurringGiftId": promise.ID()}, Submit: "Record instalment", Done: "The instalment is recorded.",
				Fields: []kit.Field{{Name: "date", Label: "Received on", Kind: kit.Date, Required: true, Value: p.Today()}, methodField(p), referenceField},
			}}}),
			kit.If(mayChange(promise), kit.Section{Title: "Change it", Blocks: []kit.Block{kit.Form{
				Mutation: "updateRecurringGift", Args: p.ID(), Patch: true, Fields: filled(promise, promiseFields(p, promise.At("donor"))), Submit: "Save", Done: "The gift is saved.",
			}}}),
		},
	}
}
