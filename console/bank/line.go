package bank

import (
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

var matchColumn = kit.Column{Label: "Status", Cell: func(line kit.Record) kit.Cell {
	if line.Bool("matched") {
		return kit.Cell{Text: "Matched", Tone: kit.Good}
	}
	return kit.Cell{Text: "To match", Tone: kit.Waiting}
}}

func statementLine(p *kit.Page) kit.View {
	line := p.Get("statementLine", p.ID(), "id date description amount organizationId matched reconciliation { id endsOn closedAt account { id name } }"+parts.Permissions)
	r := line.At("reconciliation")
	back, bankID := backTo(p, r), r.Text("account.id")
	view := kit.View{Title: "A line of the statement", Back: back, Blocks: []kit.Block{p.FactsOf(line,
		kit.Column{Label: "Date", Path: "date", Format: kit.AsDate},
		kit.Column{Label: "Description", Path: "description"},
		kit.Column{Label: "Amount", Path: "amount", Format: kit.AsNumber},
		matchColumn,
	)}}
	if line.Bool("matched") {
		booked := p.Get("statementLine", p.ID(), "journalLines { "+bookLineFields+" }").List("journalLines")
		view.Blocks = append(view.Blocks, kit.Section{Title: "In the books", Blocks: []kit.Block{p.TableOf("Matched lines", booked, bookLineColumns, nil)}})
	}
	if !line.Bool("mayEdit") || line.Bool("matched") || r.Has("closedAt") {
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
					Name: "match/" + booked.ID(), Mutation: "matchStatementLine", Args: kit.Args{"id": line.ID(), "journalLineIds": []string{booked.ID()}},
					Submit: "Match", About: "with the line of " + booked.Text("date"), Done: "The line is matched.", Next: back.Href,
				}}
			},
		}}},
		several(p, line, others, back),
		kit.If(p.May("create", "JournalEntry"), kit.Section{Title: "Or post it", Intro: "For something that the books lack, such as a bank charge or interest.", Blocks: []kit.Block{kit.Form{
			Mutation: "postStatementLine", Args: p.ID(), Submit: "Post and match", Done: "The line is posted and matched.", Next: back.Href,
			Fields: []kit.Field{
				{Name: "accountId", Label: "Account", Required: true, Options: others}, fundField(p, organizationID), {Name: "memo", Label: "Memo", Value: line.Text("description")},
			},
		}}}),
	)
	return view
}

// several matches a line with a choice of the books', as a payout is with its gifts, and can post the provider's fee.
func several(p *kit.Page, line kit.Record, others []kit.Option, back kit.Link) kit.Block {
	day, _ := time.Parse(time.DateOnly, line.Text("date"))
	filters, args := p.Filter(
		kit.Field{Name: "from", Label: "From", Kind: kit.Date, Value: day.AddDate(0, -1, 0).Format(time.DateOnly)},
		kit.Field{Name: "to", Label: "To", Kind: kit.Date, Value: day.AddDate(0, 0, 7).Format(time.DateOnly)},
	)
	args["accountId"] = line.Text("reconciliation.account.id")
	picked := kit.Field{Name: "journalLineIds", Label: "Lines of the books", Kind: kit.Checkboxes, Required: true}
	for _, booked := range p.All("outstandingLines", args, bookLineFields) {
		moved := kit.Grouped(booked.Text("debit")) + " in"
		if booked.Text("debit") == "0.00" {
			moved = kit.Grouped(booked.Text("credit")) + " out"
		}
		label := strings.TrimSuffix(moved+", "+p.Show(booked, "date", kit.AsDate).Text+", "+booked.Text("entry.memo"), ", ")
		picked.Options = append(picked.Options, kit.Option{Value: booked.ID(), Label: label})
	}
	return kit.Section{Title: "Or match it with several", Intro: "For a provider’s payout of many gifts, or one payment of several bills.", Blocks: []kit.Block{
		filters,
		kit.If(len(picked.Options) == 0, kit.Prose("Nothing is outstanding on those days.")),
		kit.If(len(picked.Options) > 0, kit.Form{
			Name: "several", Submit: "Match these", Done: "The line is matched.", Next: back.Href,
			Fields: []kit.Field{picked, {
				Name: "accountId", Label: "Post the difference to", Options: others, None: "There is none", Hint: "Such as the provider’s fee.",
				Omit: !p.May("create", "JournalEntry"),
			}},
			Do: func(in kit.Input) (kit.Record, error) {
				if in["id"] = line.ID(); in.Text("accountId") != "" {
					return p.Call("postStatementLine", in)
				}
				return p.Call("matchStatementLine", in)
			},
		}),
	}}
}
