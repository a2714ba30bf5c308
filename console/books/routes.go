// Package books holds the screens for the chart of accounts, funds, the journal, the reports and distributions.
package books

import "github.com/fieldgate/fieldgate/console/kit"

// Routes are the package's screens.
var Routes = []kit.Route{
	route("accounts", "/accounts", accounts, ""),
	route("accounts", "/accounts/new", newAccount, ""),
	route("accounts", "/accounts/{id}/edit", editAccount, "Account"),
	route("funds", "/funds", funds, ""),
	route("funds", "/funds/new", newFund, ""),
	route("funds", "/funds/{id}/edit", editFund, "Fund"),
	route("journal", "/journal", journal, ""),
	route("journal", "/journal/new", newEntry, ""),
	route("journal", "/journal/{id}", entry, "JournalEntry"),
	route("generalLedger", "/general-ledger", allLines, ""),
	route("generalLedger", "/general-ledger/{id}", accountLedger, "Account"),
	route("balanceSheet", "/reports/balance-sheet", balanceSheet, ""),
	route("incomeStatement", "/reports/income-statement", incomeStatement, ""),
	route("profitAndLoss", "/reports/profit-and-loss", profitAndLoss, ""),
	route("fundBalances", "/reports/fund-balances", fundBalances, ""),
	route("distributions", "/distributions", distributions, ""),
}

func route(section, path string, screen func(*kit.Page) kit.View, subject string) kit.Route {
	return kit.Route{Path: path, Screen: screen, Sections: []string{section}, Module: "ledger", Subject: subject}
}

// organizationFilter narrows a list or a report, for a viewer who sees several organizations.
func organizationFilter(p *kit.Page) kit.Field {
	field := p.OrganizationField()
	field.Required, field.Value = false, ""
	return field
}

func organizationColumn(p *kit.Page) kit.Column {
	return kit.Column{Label: "Organization", Path: "organization.name", ExportOnly: !p.SpansOrganizations()}
}

// linkIn returns a link's pattern, if the viewer has the section that it leads to.
func linkIn(p *kit.Page, section, pattern string) string {
	if !p.HasSection(section) {
		return ""
	}
	return pattern
}

func amountColumn(label, path string) kit.Column {
	return kit.Column{Label: label, Path: path, Format: kit.AsNumber}
}

// sideColumn leaves the unused side of a line blank.
func sideColumn(label, path string) kit.Column {
	return kit.Column{Label: label, Path: path, Format: func(p *kit.Page, value kit.Record) kit.Cell {
		if value.Float("") == 0 {
			return kit.Cell{Numeric: true}
		}
		return kit.AsNumber(p, value)
	}}
}
