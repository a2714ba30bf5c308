package activities

import (
	"github.com/fieldgate/fieldgate/console/expenses"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func queue(p *kit.Page) kit.View {
	view := kit.View{Title: p.Title(), Intro: "What is waiting for a decision, oldest activities first. Your own are for someone else to review."}
	if p.May("approve", "Activity") {
		view.Blocks = append(view.Blocks, kit.Section{Title: "Activities", Blocks: []kit.Block{kit.List{
			Caption: "Pending activities", Field: "activities", Args: kit.Args{"status": "PENDING", "orderBy": "OLDEST"},
			Select: selection(p), Columns: columns(p), Empty: kit.Empty{Title: "No activities are waiting"},
			Actions: func(activity kit.Record) []kit.Block {
				return []kit.Block{
					parts.Review(activity, "reviewActivity", "APPROVED", about(p, activity)),
					parts.Review(activity, "reviewActivity", "REJECTED", about(p, activity)),
				}
			},
		}}})
	}
	if p.Policy().HasModule("expenses") && p.May("approve", "Expense") {
		view.Blocks = append(view.Blocks, kit.Section{Title: "Expenses", Blocks: []kit.Block{expenses.Pending(p)}})
	}
	return view
}
