package expenses

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func (b book) show(p *kit.Page) kit.View {
	fields := selection(p) + charged(p)
	if parts.Oversees(p) {
		fields += " approvedBy { name }"
	}
	expense := p.Get("expense", p.ID(), fields)
	noun := bookOf(expense).noun
	facts := b.columns(p)
	facts[0].Link = ""
	return kit.View{
		Title: kit.Words(noun) + " of " + p.Show(expense, "date", kit.AsDate).Text, Back: p.Up(),
		Actions: []kit.Block{
			parts.Review(expense, "reviewExpense", "PENDING", about(expense)),
			b.editLink(expense),
			kit.If(editable(expense, "mayDelete"), kit.Form{
				Mutation: "deleteExpense", Args: p.ID(), Submit: "Withdraw", About: about(expense), Danger: true, Quiet: true,
				Confirm: kit.Sure("It will be deleted, and not paid."), Done: "The " + noun + " is withdrawn.", Next: p.Up().Href,
			}),
		},
		Blocks: []kit.Block{
			p.FactsOf(expense, append(facts, parts.Status,
				kit.Column{Label: "Vendor", Path: "payee", Omit: bookOf(expense) == bills || !expense.Has("payee")},
				kit.Column{Label: "Account", Omit: !expense.Has("account"), Cell: func(kit.Record) kit.Cell { return kit.Cell{Text: parts.AccountName(expense.At("account"))} }},
				kit.Column{Label: "Fund", Path: "fund.name", Omit: !expense.Has("fund")},
				kit.Column{Label: "Approved by", Path: "approvedBy.name", Omit: !expense.Has("approvedBy")},
				kit.Column{Label: "Reviewer’s comment", Path: "comment", Omit: !expense.Has("comment")},
			)...),
			kit.If(expense.Bool("mayReview") && expense.Text("status") == "PENDING", kit.Section{Title: "Review", Blocks: []kit.Block{review(p, noun)}}),
		},
	}
}

func review(p *kit.Page, noun string) kit.Form {
	return kit.Form{
		Name: "review", Submit: "Approve", Also: []kit.Option{{Value: "REJECTED", Label: "Reject"}},
		Fields: []kit.Field{{Name: "comment", Label: "Comment", Kind: kit.Paragraph, Hint: "Whoever submitted it will see this."}},
		Done:   "The " + noun + " is reviewed.",
		Do: func(in kit.Input) (kit.Record, error) {
			args := p.ID()
			args["status"], args["comment"] = cmp.Or(in.Text(kit.Intent), "APPROVED"), in["comment"]
			if p.HasSection("queue") {
				p.GoTo("/queue")
			}
			return p.Call("reviewExpense", args)
		},
	}
}
