package bank

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func statementLine(p *kit.Page) kit.View {
	line := p.Get("statementLine", p.ID(), "id date description amount organizationId journalLine { id } reconciliation { id endsOn closedAt account { id name } }"+parts.Permissions)
	r := line.At("reconciliation")
	back, bankID := backTo(p, r), r.Text("account.id")
	view := kit.View{Title: "A line of the statement", Back: back, Blocks: []kit.Block{p.FactsOf(line,
		kit.Column{Label: "Date", Path: "date", Format: kit.AsDate},
		kit.Column{Label: "Description", Path: "description"},
		kit.Column{Label: "Amount", Path: "amount", Format: kit.AsNumber},
		statusColumn("journalLine", kit.Cell{Text: "To match", Tone: kit.Waiting}, kit.Cell{Text: "Matched", Tone: kit.Good}),
	)}}
	if !line.Bool("mayEdit") || line.Has("journalLine") || r.Has("closedAt") {
		return view
	}
	view.Actions = []kit.Block{kit.If(line.Bool("mayDelete"), kit.Form{
		Mutation: "deleteStatementLine", Args: p.ID(), Submit: "Remove", About: "this line", Danger: true, Quiet: true,
		Confirm: kit.Sure("It will no longer count as part of the statement."), Done: "The line is removed.", Next: back.Href,
	})}
	organizationID := line.Text("organizationId")
	others := chartOf(p, organizationID).options(func(account kit.Record) bool { return account.ID() != bankID })
	view.Blocks = append(view.Blocks,
		kit.Section{Title: "Match it with the books", Blocks: []kit.Block{kit.List{
			Caption: "Lines of the same amount", Field: "outstandingLines", Args: kit.Args{"accountId": bankID, "amount": line.Text("amount")},
			Select: bookLineFields, Columns: bookLineColumns, Empty: kit.Empty{Title: "The books have no unmatched line of this amount"},
			Actions: func(booked kit.Record) []kit.Block {
				return []kit.Block{kit.Form{
					Name: "match/" + booked.ID(), Mutation: "matchStatementLine", Args: kit.Args{"id": line.ID(), "journalLineId": booked.ID()},
					Submit: "Match", About: "with the line of " + booked.Text("date"), Done: "The line is matched.", Next: back.Href,
				}}
			},
		}}},
		kit.If(p.May("create", "JournalEntry"), kit.Section{Title: "Or post it", Intro: "For something that the books lack, such as a bank charge or interest.", Blocks: []kit.Block{kit.Form{
			Mutation: "postStatementLine", Args: p.ID(), Submit: "Post and match", Done: "The line is posted and matched.", Next: back.Href,
			Fields: []kit.Field{
				{Name: "accountId", Label: "Account", Required: true, Options: others}, fundField(p, organizationID), {Name: "memo", Label: "Memo", Value: line.Text("description")},
			},
		}}}),
	)
	return view
}
