package books

import (
	"cmp"
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
	"github.com/fieldgate/fieldgate/internal/money"
)

func memoColumn(entryPath, link string) kit.Column {
	return kit.Column{Label: "Entry", Link: link, Cell: func(row kit.Record) kit.Cell {
		return kit.Cell{Text: cmp.Or(row.At(entryPath).Text("memo"), "No memo")}
	}}
}

func accountColumn(p *kit.Page) kit.Column {
	return kit.Column{Label: "Account", Link: linkIn(p, "generalLedger", "/general-ledger/{account.id}"), Cell: func(line kit.Record) kit.Cell {
		return kit.Cell{Text: parts.AccountName(line.At("account"))}
	}}
}

var dateColumn = kit.Column{Label: "Date", Path: "date", Format: kit.AsDate}

// size is what an entry's debits come to, and so its credits.
func size(entry kit.Record) kit.Cell {
	var total money.Amount
	for _, line := range entry.List("lines") {
		debit, _ := money.Parse(line.Text("debit"))
		total += debit
	}
	return amountCell(total)
}

func amountCell(amount money.Amount) kit.Cell {
	return kit.Cell{Text: kit.Grouped(amount.String()), Exact: amount.String(), Numeric: true}
}

func journal(p *kit.Page) kit.View {
	source := kit.Field{Name: "source", Label: "Source", Options: p.EnumOptions("EntrySource")}
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "JournalEntry"), kit.Link{Label: "Post an entry", Href: "/journal/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Journal entries", Field: "journalEntries", Select: "id date memo source organization { name } lines { debit }",
			Filters: slices.Concat([]kit.Field{kit.Search("Search"), source}, parts.Period(), []kit.Field{organizationFilter(p)}),
			Columns: []kit.Column{
				memoColumn("", "/journal/{id}"), dateColumn, {Label: "Source", Path: "source", Format: kit.AsWords},
				organizationColumn(p), {Label: "Amount", Cell: size},
			},
			Empty: kit.Empty{Title: "No entries yet", Text: "Gifts, approved expenses and deposits post their own."},
		}},
	}
}

// sourceColumn leads to what an entry was posted for, which is also where it is undone.
func sourceColumn(p *kit.Page, posted kit.Record) kit.Column {
	links := map[string]string{
		"GIFT": linkIn(p, "donations", "/donations/{sourceId}"), "EXPENSE": linkIn(p, "bills", "/bills/{sourceId}"),
		"DEPOSIT": linkIn(p, "deposits", "/deposits/{sourceId}"), "DISTRIBUTION": linkIn(p, "distributions", "/distributions"),
	}
	return kit.Column{Label: "Source", Path: "source", Format: kit.AsWords, Link: links[posted.Text("source")]}
}

func entry(p *kit.Page) kit.View {
	posted := p.Get("journalEntry", p.ID(), `id date memo source sourceId organization { name } createdBy { name } mayPost: can(action: "create")
		reverses { id date } reversedBy { id date } lines { account { id code name } fund { name } debit credit }`)
	lines := p.TableOf("Lines", posted.List("lines"), []kit.Column{
		accountColumn(p), {Label: "Fund", Path: "fund.name"}, sideColumn("Debit", "debit"), sideColumn("Credit", "credit"),
	}, nil)
	lines.Rows = append(lines.Rows, kit.TableRow{Total: true, Cells: []kit.Cell{{Text: "Total"}, {}, size(posted), size(posted)}})
	reversible := posted.Bool("mayPost") && posted.Text("source") == "MANUAL" && !posted.Has("reverses") && !posted.Has("reversedBy")
	return kit.View{Title: "Entry of " + p.Show(posted, "date", kit.AsDate).Text, Back: p.Up(), Blocks: []kit.Block{
		p.FactsOf(posted,
			kit.Column{Label: "Memo", Path: "memo"}, sourceColumn(p, posted), organizationColumn(p),
			kit.Column{Label: "Posted by", Path: "createdBy.name", Omit: !posted.Has("createdBy")},
			kit.Column{Label: "Reverses the entry of", Path: "reverses.date", Format: kit.AsDate, Link: "/journal/{reverses.id}", Omit: !posted.Has("reverses")},
			kit.Column{Label: "Reversed on", Path: "reversedBy.date", Format: kit.AsDate, Link: "/journal/{reversedBy.id}", Omit: !posted.Has("reversedBy")},
		),
		lines,
		kit.If(reversible, kit.Section{
			Title: "Correct it", Intro: "An entry is never edited or deleted. Reverse it, and post the right one.",
			Blocks: []kit.Block{kit.Form{
				Mutation: "reverseJournalEntry", Args: p.ID(), Submit: "Reverse", Danger: true, Next: "/journal/{id}", Done: "The entry is reversed.",
				Fields: []kit.Field{{Name: "date", Label: "Date", Kind: kit.Date, Required: true, Value: posted.Text("date")}, {Name: "memo", Label: "Reason"}},
			}},
		}),
	}}
}
