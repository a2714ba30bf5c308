package books

import (
	"cmp"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const (
	reportLines     = " consolidated currency lines { code name kind amount } "
	statementFields = "from to income expenses net" + reportLines
)

// part is one kind of account in a report, and the field that has its total.
type part struct{ kind, label, total string }

var (
	sheetParts     = []part{{"ASSET", "Total assets", "assets"}, {"LIABILITY", "Total liabilities", "liabilities"}, {"NET_ASSETS", "Total net assets", "netAssets"}}
	statementParts = []part{{"INCOME", "Total income", "income"}, {"EXPENSE", "Total expenses", "expenses"}, {"", "Net income", "net"}}
)

// statementTable sets reports side by side, with a row for each account that is in any of them.
func statementTable(p *kit.Page, caption string, sections []part, head []string, reports ...kit.Record) kit.Table {
	table := kit.Table{Caption: caption, Head: append([]string{"Account"}, head...), Wide: true, Export: true}
	for _, section := range sections {
		var names []string
		amounts := map[string][]kit.Cell{}
		total := kit.TableRow{Total: true, Cells: kit.Texts(section.label)}
		for column, report := range reports {
			for _, line := range report.List("lines") {
				if line.Text("kind") != section.kind {
					continue
				}
				name := parts.AccountName(line)
				if amounts[name] == nil {
					names, amounts[name] = append(names, name), slices.Repeat([]kit.Cell{amountCell(0)}, len(reports))
				}
				amounts[name][column] = p.Show(line, "amount", kit.AsNumber)
			}
			total.Cells = append(total.Cells, p.Show(report, section.total, kit.AsNumber))
		}
		slices.Sort(names)
		for _, name := range names {
			table.Rows = append(table.Rows, kit.TableRow{Cells: append([]kit.Cell{{Text: name, Unbroken: len(reports) > 1}}, amounts[name]...)})
		}
		table.Rows = append(table.Rows, total)
	}
	return table
}

func asOf(p *kit.Page) (kit.Filters, kit.Args) {
	return p.Filter(kit.Field{Name: "asOf", Label: "As of", Kind: kit.Date, Required: true, Value: p.Today()}, organizationFilter(p))
}

func period(p *kit.Page, from, to time.Time) (kit.Filters, kit.Args) {
	return p.Filter(
		kit.Field{Name: "from", Label: "From", Kind: kit.Date, Required: true, Value: from.Format(time.DateOnly)},
		kit.Field{Name: "to", Label: "To", Kind: kit.Date, Required: true, Value: to.Format(time.DateOnly)}, organizationFilter(p),
	)
}

func monthStart(p *kit.Page, monthsAgo int) time.Time {
	return time.Date(p.Now().Year(), p.Now().Month()-time.Month(monthsAgo), 1, 0, 0, 0, 0, time.UTC)
}

func scopeOf(report kit.Record) string {
	unit := "Amounts are in " + report.Text("currency") + "."
	if report.Bool("consolidated") {
		return "All organizations together, with the sponsor’s fees cancelled out. " + unit
	}
	return unit
}

// withCurrency heads a column, so that the CSV file names the currency too.
func withCurrency(label string, report kit.Record) string {
	return label + " (" + report.Text("currency") + ")"
}

func balanceSheet(p *kit.Page) kit.View {
	filters, args := asOf(p)
	sheet := p.Get("balanceSheet", args, "assets liabilities netAssets"+reportLines)
	return kit.View{Title: p.Title(), Intro: scopeOf(sheet), Blocks: []kit.Block{
		filters,
		kit.Stats{stat("Assets", sheet, "assets"), stat("Liabilities", sheet, "liabilities"), stat("Net assets", sheet, "netAssets")},
		statementTable(p, "Balance sheet", sheetParts, []string{withCurrency("Amount", sheet)}, sheet),
	}}
}

func incomeStatement(p *kit.Page) kit.View {
	filters, args := period(p, monthStart(p, int(p.Now().Month())-1), p.Now())
	statement := p.Get("incomeStatement", args, statementFields)
	return kit.View{Title: p.Title(), Intro: scopeOf(statement), Blocks: []kit.Block{
		filters,
		kit.Stats{stat("Income", statement, "income"), stat("Expenses", statement, "expenses"), stat("Net income", statement, "net")},
		statementTable(p, "Income statement", statementParts, []string{withCurrency("Amount", statement)}, statement),
	}}
}

func profitAndLoss(p *kit.Page) kit.View {
	filters, args := period(p, monthStart(p, 2), monthStart(p, -1).AddDate(0, 0, -1))
	report := p.Get("profitAndLoss", args, "months { "+statementFields+" } total { "+statementFields+" } previous { "+statementFields+" }")
	total, previous := report.At("total"), report.At("previous")
	chart := kit.Chart{Title: "Income and expenses by month", Series: []string{"Income", "Expenses"}, Trend: true}
	var head []string
	for _, month := range report.List("months") {
		start, _ := time.Parse(time.DateOnly, month.Text("from"))
		head = append(head, start.Format("Jan 2006"))
		chart.Points = append(chart.Points, kit.Point{
			Label: start.Format("Jan 2006"), Values: []float64{month.Float("income"), month.Float("expenses")},
			Texts: []string{kit.Grouped(month.Text("income")), kit.Grouped(month.Text("expenses"))},
		})
	}
	stats := kit.Stats{stat("Income", total, "income"), stat("Expenses", total, "expenses"), stat("Net income", total, "net")}
	for i, figure := range []string{"income", "expenses", "net"} {
		stats[i].Note = kit.Grouped(previous.Text(figure)) + " in the period before"
	}
	return kit.View{Title: p.Title(), Intro: scopeOf(total), Blocks: []kit.Block{
		filters, stats, kit.If(len(head) > 1, chart),
		statementTable(p, "Profit and loss", statementParts, append(head, withCurrency("Total", total), "Period before"), append(report.List("months"), total, previous)...),
		kit.Prose("The period before runs from " + p.Show(previous, "from", kit.AsDate).Text + " to " + p.Show(previous, "to", kit.AsDate).Text + "."),
	}}
}

func fundBalances(p *kit.Page) kit.View {
	filters, args := asOf(p)
	report := p.Get("fundBalances", args, "total restricted unrestricted consolidated currency lines { fund { name restricted organization { name } } income expenses transfers balance }")
	table := p.TableOf("Fund balances", report.List("lines"), []kit.Column{
		{Label: "Fund", Cell: func(line kit.Record) kit.Cell { return kit.Cell{Text: cmp.Or(line.Text("fund.name"), "In no fund")} }},
		{Label: "Organization", Path: "fund.organization.name", Omit: !p.SpansOrganizations()},
		{Label: "Restricted", Path: "fund.restricted", Format: kit.AsYesNo},
		amountColumn("Income", "income"), amountColumn("Expenses", "expenses"), amountColumn("Transfers", "transfers"), amountColumn(withCurrency("Balance", report), "balance"),
	}, nil)
	sum := make([]kit.Cell, len(table.Head))
	sum[0].Text, sum[len(sum)-1] = "Total net assets", p.Show(report, "total", kit.AsNumber)
	table.Rows, table.Export = append(table.Rows, kit.TableRow{Total: true, Cells: sum}), true
	return kit.View{Title: p.Title(), Intro: scopeOf(report), Blocks: []kit.Block{
		filters,
		kit.Stats{stat("Restricted", report, "restricted"), stat("Unrestricted", report, "unrestricted"), stat("Net assets", report, "total")},
		table, kit.Prose("Transfers are a fund’s lines in net asset accounts, such as its opening balance."),
	}}
}
