package books

import (
	"strconv"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/money"
)

const (
	monthLayout   = "2006-01"
	monthsOffered = 36
)

func monthName(month string) string {
	start, _ := time.Parse(monthLayout, month)
	return start.Format("January 2006")
}

var rateColumn = kit.Column{Label: "Rate", Cell: func(row kit.Record) kit.Cell {
	return kit.Cell{Text: strconv.FormatFloat(row.Float("basisPoints")/100, 'f', -1, 64) + "%", Numeric: true}
}}

func distributions(p *kit.Page) kit.View {
	return kit.View{
		Title: p.Title(), Intro: "The sponsor’s fee on each nonprofit’s income. It is posted in both sets of books, once for each month. If a month’s income changes later, reverse its fee and post it again.",
		Blocks: []kit.Block{owed(p), kit.Section{Title: "Posted", Blocks: []kit.Block{kit.List{
			Caption: "Distributions", Field: "distributions",
			Select: `id month income currentIncome basisPoints fee reversedAt organization { name } mayReverse: can(action: "update")`,
			Columns: []kit.Column{
				{Label: "Nonprofit", Path: "organization.name"},
				{Label: "Month", Cell: func(d kit.Record) kit.Cell { return kit.Cell{Text: monthName(d.Text("month")), Exact: d.Text("month")} }},
				amountColumn("Income", "income"), rateColumn, amountColumn("Fee", "fee"), {Label: "Status", Cell: func(d kit.Record) kit.Cell { return standing(p, d) }},
			},
			Empty: kit.Empty{Title: "No distributions yet"},
			Actions: func(d kit.Record) []kit.Block {
				return []kit.Block{kit.If(d.Bool("mayReverse") && !d.Has("reversedAt"), kit.Form{
					Mutation: "reverseDistribution", Args: kit.Args{"id": d.ID()}, Submit: "Reverse", Quiet: true,
					About:   "the fee of " + d.Text("organization.name") + " for " + monthName(d.Text("month")),
					Confirm: kit.Sure("It is undone in both sets of books, and the month can be posted again."), Done: "The distribution is reversed.",
				})}
			},
		}}}},
	}
}

func standing(p *kit.Page, d kit.Record) kit.Cell {
	switch {
	case d.Has("reversedAt"):
		return kit.Cell{Text: "Reversed", Tone: kit.Plain, Note: p.Show(d, "reversedAt", kit.AsDate).Text}
	case d.Text("income") != d.Text("currentIncome"):
		return kit.Cell{Text: "Out of date", Tone: kit.Waiting, Note: "The income is now " + kit.Grouped(d.Text("currentIncome"))}
	}
	return kit.Cell{Text: "Posted", Tone: kit.Good}
}

// owed previews a month, and offers to post what is not posted yet.
func owed(p *kit.Page) kit.Section {
	var months []kit.Option
	for ago := range monthsOffered {
		month := monthStart(p, ago).Format(monthLayout)
		months = append(months, kit.Option{Value: month, Label: monthName(month)})
	}
	filters, args := p.Filter(kit.Field{Name: "month", Label: "Month", Required: true, Options: months, Value: months[1].Value})
	month, _ := args["month"].(string)
	ended := month < months[0].Value
	mayPost := ended && p.May("create", "Distribution")
	previews := p.Get("distributionPreview", args, "organization { id name } income basisPoints fee posted { fee }").List("")
	due := func(preview kit.Record) bool { return !preview.Has("posted") && preview.Float("fee") > 0 }
	table := p.TableOf("Fees for "+monthName(month), previews, []kit.Column{
		{Label: "Nonprofit", Path: "organization.name"}, amountColumn("Income", "income"), rateColumn, amountColumn("Fee", "fee"), amountColumn("Posted", "posted.fee"),
	}, func(preview kit.Record) []kit.Block {
		return []kit.Block{kit.If(mayPost && due(preview), kit.Form{
			Name: "post/" + preview.Text("organization.id"), Mutation: "postDistributions", Args: kit.Args{"month": month, "organizationId": preview.Text("organization.id")},
			Submit: "Post", About: "the fee of " + preview.Text("organization.name"), Quiet: true, Done: "The fee is posted.",
		})}
	})
	table.Export, table.Empty = true, kit.Empty{Title: "No nonprofit had income in " + monthName(month)}
	var total money.Amount
	for _, preview := range previews {
		if fee, err := money.Parse(preview.Text("fee")); err == nil && due(preview) {
			total += fee
		}
	}
	return kit.Section{
		Title: monthName(month),
		Actions: []kit.Block{kit.If(mayPost && total > 0, kit.Form{
			Mutation: "postDistributions", Args: kit.Args{"month": month}, Submit: "Post all fees", About: "for " + monthName(month),
			Confirm: kit.Sure("They come to " + amountCell(total).Text + "."), Done: "The fees are posted.",
		})},
		Blocks: []kit.Block{filters, kit.If(!ended, kit.Notice{Tone: kit.Waiting, Text: "These fees can be posted once the month has ended."}), table},
	}
}
