package expenses

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func (b book) fields() []kit.Field {
	return []kit.Field{
		{Name: "date", Label: "Date", Kind: kit.Date, Required: true},
		{Name: "amount", Label: "Amount", Kind: kit.Money, Required: true},
		{Name: "description", Label: "What it was for", Required: true},
		{Name: "payee", Label: "Vendor", Required: b == bills},
	}
}

func (b book) submit(p *kit.Page) kit.View {
	p.Require(p.May("create", "Expense"), "Your role does not submit "+b.noun+"s.")
	fields := slices.Concat(b.fields(), chargeFields(p, kit.Record{}), []kit.Field{p.OrganizationField(), parts.LocationField(p)})
	fields[0].Value = p.Today()
	return kit.View{Title: "Submit a " + b.noun, Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "submitExpense", Args: kit.Args{"kind": b.kind}, Fields: fields,
		Submit: "Submit " + b.noun, Cancel: b.path, Next: b.path, Done: "The " + b.noun + " is submitted.",
	}}}
}

func (b book) edit(p *kit.Page) kit.View {
	expense := p.Get("expense", p.ID(), "id kind status date amount description payee"+charged(p)+parts.Permissions)
	noun, fields := bookOf(expense).noun, bookOf(expense).fields()
	p.Require(editable(expense, "mayEdit"), "You may not change this "+noun+". Once it has been reviewed, it has to be reopened first.")
	for i := range fields {
		fields[i].Value = expense.Text(fields[i].Name)
	}
	fields = append(fields, chargeFields(p, expense)...)
	back := expense.URL(b.path + "/{id}")
	return kit.View{Title: "Edit the " + noun, Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateExpense", Args: p.ID(), Patch: true, Fields: fields, Cancel: back, Next: back, Done: "The " + noun + " is saved.",
	}}}
}
