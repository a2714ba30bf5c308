package bank

import (
	"github.com/fieldgate/fieldgate/console/imports"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const (
	reconciliationFields = "id endsOn openingBalance closingBalance difference closedAt account { id name } organization { name }" + parts.Permissions
	isClosed             = "You may not change this reconciliation. Once it is closed, nobody can."
)

func reconciliations(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Reconciliation"), kit.Link{Label: "Reconcile a statement", Href: "/reconciliations/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Reconciliations", Field: "reconciliations", Select: reconciliationFields,
			Columns: []kit.Column{
				{Label: "Statement ending", Path: "endsOn", Format: kit.AsDate, Link: "/reconciliations/{id}"},
				organizationColumn(p),
				{Label: "Account", Path: "account.name"},
				{Label: "Closing balance", Path: "closingBalance", Format: kit.AsNumber},
				{Label: "Difference", Path: "difference", Format: kit.AsNumber},
				statusColumn("closedAt", kit.Cell{Text: "Open", Tone: kit.Waiting}, kit.Cell{Text: "Closed", Tone: kit.Good}),
			},
			Empty: kit.Empty{Title: "Nothing is reconciled yet", Text: "Compare the books with a statement from the bank."},
		}},
	}
}

func statementFields() []kit.Field {
	return []kit.Field{
		{Name: "endsOn", Label: "Statement’s last day", Kind: kit.Date, Required: true},
		{Name: "openingBalance", Label: "Opening balance", Kind: kit.Money, Hint: "Needed only for an account’s first statement. Later ones open where the last closed."},
		{Name: "closingBalance", Label: "Closing balance", Kind: kit.Money, Required: true},
	}
}

func newReconciliation(p *kit.Page) kit.View {
	p.Require(p.May("create", "Reconciliation"), "Your role does not reconcile accounts.")
	organizationID, ask := whoseBooks(p)
	view := kit.View{Title: "Reconcile a statement", Back: p.Up(), Narrow: true, Blocks: []kit.Block{ask}}
	if organizationID != "" {
		view.Blocks = append(view.Blocks, kit.Form{
			Mutation: "startReconciliation", Fields: append([]kit.Field{chartOf(p, organizationID).bankField()}, statementFields()...),
			Submit: "Start", Cancel: "/reconciliations", Next: "/reconciliations/{id}/import",
		})
	}
	return view
}

func editReconciliation(p *kit.Page) kit.View {
	r, fields := p.Get("reconciliation", p.ID(), reconciliationFields), statementFields()
	p.Require(r.Bool("mayEdit") && !r.Has("closedAt"), isClosed)
	for i := range fields {
		fields[i].Value, fields[i].Required = r.Text(fields[i].Name), true
	}
	back := backTo(p, r)
	return kit.View{Title: "Edit the statement", Back: back, Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateReconciliation", Args: p.ID(), Patch: true, Fields: fields, Cancel: back.Href, Next: back.Href, Done: "The statement is saved.",
	}}}
}

func importStatement(p *kit.Page) kit.View {
	r := p.Get("reconciliation", p.ID(), reconciliationFields)
	p.Require(!r.Has("closedAt"), isClosed)
	return imports.Screen{
		Title: "Import the statement", Mutation: "importStatement", Subject: "StatementLine", Args: kit.Args{"reconciliationId": r.ID()}, Figures: true, Back: backTo(p, r),
		Columns: "The file from your bank, with the columns date, description, and amount or else debit and credit. Lines are matched with the books by amount and date.",
	}.View(p)
}

func backTo(p *kit.Page, r kit.Record) kit.Link {
	return kit.Link{Label: r.Text("account.name") + " to " + p.Show(r, "endsOn", kit.AsDate).Text, Href: r.URL("/reconciliations/{id}")}
}
