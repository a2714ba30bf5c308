package bank

import (
	"fmt"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const bookLineFields = "id date debit credit entry { id memo }"

func reconciliation(p *kit.Page) kit.View {
	r := p.Get("reconciliation", p.ID(), reconciliationFields)
	open, own := !r.Has("closedAt"), kit.Args{"reconciliationId": r.ID()}
	unmatched := p.Get("statementLines", kit.Args{"reconciliationId": r.ID(), "unmatched": true, "first": 0}, "totalCount").Int("totalCount")
	booked := p.Get("generalLedger", kit.Args{"accountId": r.Text("account.id"), "to": r.Text("endsOn"), "first": 0}, "closing").Text("closing")
	editable, ready := open && r.Bool("mayEdit"), unmatched == 0 && r.Text("difference") == "0.00"
	return kit.View{
		Title: backTo(p, r).Label, Intro: r.Text("organization.name"), Back: p.Up(),
		Actions: []kit.Block{
			kit.If(editable && ready, kit.Form{
				Mutation: "closeReconciliation", Args: p.ID(), Submit: "Close", About: "this reconciliation", Done: "The reconciliation is closed.",
				Confirm: kit.Sure("Its lines and matches can never be changed afterwards."),
			}),
			kit.If(open && p.May("create", "StatementLine"), kit.Link{Label: "Import the statement", Href: r.URL("/reconciliations/{id}/import")}),
			kit.If(editable && unmatched > 0, kit.Form{Name: "match", Submit: "Match automatically", Quiet: true, Do: func(kit.Input) (kit.Record, error) {
				count, err := p.Call("autoMatchStatement", own)
				if err == nil {
					p.Flash(fmt.Sprintf("Lines matched: %d of %d.", count.Int(""), unmatched))
				}
				return count, err
			}}),
			kit.If(editable, kit.Link{Label: "Edit", Href: r.URL("/reconciliations/{id}/edit")}),
			kit.If(open && r.Bool("mayDelete"), kit.Form{
				Mutation: "deleteReconciliation", Args: p.ID(), Submit: "Discard", About: "this reconciliation", Danger: true, Quiet: true,
				Confirm: kit.Sure("Its lines and matches will be deleted. The books stay as they are."), Done: "The reconciliation is discarded.", Next: "/reconciliations",
			}),
		},
		Blocks: []kit.Block{
			kit.If(!open, kit.Notice{Tone: kit.Good, Text: "Closed on " + p.Show(r, "closedAt", kit.AsDate).Text + ". It can no longer be changed."}),
			kit.Stats{
				{Label: "Opening balance", Value: kit.Grouped(r.Text("openingBalance"))},
				{Label: "Closing balance", Value: kit.Grouped(r.Text("closingBalance")), Note: "The books have " + kit.Grouped(booked)},
				{Label: "Lines to match", Value: fmt.Sprint(unmatched)},
				{Label: "Difference", Value: kit.Grouped(r.Text("difference")), Note: "It closes at zero"},
			},
			kit.Section{Title: "The bank’s lines", Blocks: []kit.Block{statementLines(own, open)}},
			kit.If(open, kit.Section{Title: "In the books, but on no statement", Blocks: []kit.Block{kit.List{
				Caption: "Outstanding lines", Field: "outstandingLines", Args: kit.Args{"accountId": r.Text("account.id"), "to": r.Text("endsOn")},
				Filters: []kit.Field{{Name: "from", Label: "From", Kind: kit.Date, Value: firstDay(p, r.Text("account.id"))}},
				Select:  bookLineFields, Columns: bookLineColumns, Empty: kit.Empty{Title: "Nothing is outstanding"},
			}}}),
		},
	}
}

// firstDay is where an account's statements begin. What the books have before it is in the first opening balance.
func firstDay(p *kit.Page, accountID string) string {
	all := p.All("reconciliations", kit.Args{"accountId": accountID}, "id")
	if len(all) == 0 {
		return ""
	}
	return p.Get("statementLines", kit.Args{"reconciliationId": all[len(all)-1].ID(), "first": 1}, "nodes { date }").Text("nodes.0.date")
}

var bookLineColumns = []kit.Column{
	{Label: "Date", Path: "date", Format: kit.AsDate, Link: "/journal/{entry.id}"},
	{Label: "Memo", Path: "entry.memo"},
	{Label: "In", Path: "debit", Format: unlessZero},
	{Label: "Out", Path: "credit", Format: unlessZero},
}

func unlessZero(p *kit.Page, amount kit.Record) kit.Cell {
	if amount.Text("") == "0.00" {
		return kit.Cell{Numeric: true}
	}
	return kit.AsNumber(p, amount)
}

func statementLines(args kit.Args, open bool) kit.List {
	return kit.List{
		Caption: "Statement lines", Field: "statementLines", Args: args, Select: "id date description amount matched" + parts.Permissions,
		Filters: []kit.Field{{Name: "unmatched", Label: "Status", Kind: kit.Boolean, Omit: !open, Options: []kit.Option{{Value: "true", Label: "To match"}, {Value: "false", Label: "Matched"}}}},
		Columns: []kit.Column{
			{Label: "Date", Path: "date", Format: kit.AsDate, Link: "/statement-lines/{id}"},
			{Label: "Description", Path: "description"},
			{Label: "Amount", Path: "amount", Format: kit.AsNumber},
			matchColumn,
		},
		Empty: kit.Empty{Title: "No lines yet", Text: "Import the statement that you downloaded from the bank."},
		Actions: func(line kit.Record) []kit.Block {
			about, editable := "the line of "+line.Text("amount")+" on "+line.Text("date"), open && line.Bool("mayEdit")
			return []kit.Block{
				kit.If(editable && !line.Bool("matched"), kit.Link{Label: "Match", About: about, Href: line.URL("/statement-lines/{id}")}),
				kit.If(editable && line.Bool("matched"), kit.Form{
					Mutation: "matchStatementLine", Args: kit.Args{"id": line.ID()}, Submit: "Unmatch", About: about, Quiet: true, Done: "The line is unmatched.",
				}),
			}
		},
	}
}
