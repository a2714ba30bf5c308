package books

import (
	"maps"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const (
	lineFields = "date debit credit entry { id memo } fund { name }"
	ledgerPage = 100
)

func allLines(p *kit.Page) kit.View {
	organizationID := p.Param("organizationId")
	narrow := !p.SpansOrganizations() || organizationID != ""
	fund := kit.Field{Name: "fundId", Label: "Fund", Options: parts.FundOptions(p, organizationID), Omit: !narrow && p.Param("fundId") == ""}
	return kit.View{Title: p.Title(), Intro: "Every line of every entry. Open an account for its running balance.", Blocks: []kit.Block{kit.List{
		Caption: "General ledger", Field: "journalLines", Select: lineFields + " account { id code name } organization { name }",
		Filters: append(parts.Period(), organizationFilter(p), fund),
		Columns: []kit.Column{
			memoColumn("entry", linkIn(p, "journal", "/journal/{entry.id}")), dateColumn, accountColumn(p), {Label: "Fund", Path: "fund.name"},
			organizationColumn(p), sideColumn("Debit", "debit"), sideColumn("Credit", "credit"),
		},
		Empty: kit.Empty{Title: "Nothing is posted yet"},
	}}}
}

func accountLedger(p *kit.Page) kit.View {
	account := p.Get("account", p.ID(), "id code name organization { name }")
	filters, args := p.Filter(parts.Period()...)
	args["accountId"] = account.ID()
	selection := "line { " + lineFields + " } balance"
	columns := []kit.Column{
		memoColumn("line.entry", linkIn(p, "journal", "/journal/{line.entry.id}")), {Label: "Date", Path: "line.date", Format: kit.AsDate},
		{Label: "Fund", Path: "line.fund.name"}, sideColumn("Debit", "line.debit"), sideColumn("Credit", "line.credit"), amountColumn("Balance", "balance"),
	}
	paged := maps.Clone(args)
	if paged["first"] = ledgerPage; p.Param("after") != "" {
		paged["after"] = p.Param("after")
	}
	page := p.Get("generalLedger", paged, "opening closing totalCount pageInfo { hasNextPage endCursor } nodes { "+selection+" }")
	table := p.TableOf("Lines", page.List("nodes"), columns, nil)
	table.Export, table.Empty = true, kit.Empty{Title: "No lines in this period"}
	view := kit.View{Title: parts.AccountName(account), Intro: account.Text("organization.name"), Back: p.Up(), Blocks: []kit.Block{
		filters,
		kit.Stats{stat("Opening balance", page, "opening"), stat("Closing balance", page, "closing"), stat("Lines", page, "totalCount")},
		table,
	}}
	if page.Bool("pageInfo.hasNextPage") {
		query := p.Request.URL.Query()
		query.Set("after", page.Text("pageInfo.endCursor"))
		view.Blocks = append(view.Blocks, kit.Links{{Label: "Next page", Href: p.Request.URL.Path + "?" + query.Encode()}})
	}
	// The file has every page.
	if p.Param("export") != "" {
		view.File = kit.CSV("general-ledger", func(row func(...kit.Cell)) error {
			row(kit.Texts(table.Head...)...)
			p.Each("generalLedger", args, selection, func(line kit.Record) bool {
				row(p.TableOf("", []kit.Record{line}, columns, nil).Rows[0].Cells...)
				return true
			})
			return p.Err()
		})
	}
	return view
}

func stat(label string, of kit.Record, path string) kit.Stat {
	return kit.Stat{Label: label, Value: kit.Grouped(of.Text(path))}
}
