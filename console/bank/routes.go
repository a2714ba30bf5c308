// Package bank holds the screens for cheque deposits and bank reconciliation.
package bank

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

const module = "ledger"

var depositing, reconciling = []string{"deposits"}, []string{"reconciliations"}

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/deposits", Screen: deposits, Sections: depositing, Module: module},
	{Path: "/deposits/new", Screen: newDeposit, Sections: depositing, Module: module},
	{Path: "/deposits/{id}", Screen: deposit, Sections: depositing, Module: module, Subject: "Deposit"},
	{Path: "/reconciliations", Screen: reconciliations, Sections: reconciling, Module: module},
	{Path: "/reconciliations/new", Screen: newReconciliation, Sections: reconciling, Module: module},
	{Path: "/reconciliations/{id}", Screen: reconciliation, Sections: reconciling, Module: module, Subject: "Reconciliation"},
	{Path: "/reconciliations/{id}/edit", Screen: editReconciliation, Sections: reconciling, Module: module, Subject: "Reconciliation"},
	{Path: "/reconciliations/{id}/import", Screen: importStatement, Sections: reconciling, Module: module, Subject: "Reconciliation"},
	{Path: "/statement-lines/{id}", Screen: statementLine, Sections: reconciling, Module: module, Subject: "StatementLine"},
}

// whoseBooks returns the organization that a new row is for. Someone who reaches several is first asked which.
func whoseBooks(p *kit.Page) (id string, ask kit.Block) {
	field := p.OrganizationField()
	if field.Omit {
		return p.Viewer.Text("context.organization.id"), nil
	}
	field.Required, field.None = false, "Choose…"
	filters, chosen := p.Filter(field)
	id, _ = chosen[field.Name].(string)
	return id, filters
}

// chart is an organization's accounts that are not archived.
type chart []kit.Record

func chartOf(p *kit.Page, organizationID string) chart {
	accounts := p.All("accounts", kit.Args{"organizationId": organizationID}, "id code name kind purpose archived")
	return slices.DeleteFunc(accounts, func(account kit.Record) bool { return account.Bool("archived") })
}

func (c chart) options(keep func(kit.Record) bool) []kit.Option {
	options := []kit.Option{}
	for _, account := range c {
		if keep(account) {
			options = append(options, kit.Option{Value: account.ID(), Label: account.Text("code") + " " + account.Text("name")})
		}
	}
	return options
}

func (c chart) bankField() kit.Field {
	field := kit.Field{Name: "accountId", Label: "Bank account", Required: true, Options: c.options(func(account kit.Record) bool {
		return account.Text("kind") == "ASSET" && account.Text("purpose") != "UNDEPOSITED"
	})}
	if len(c) == 0 {
		field.Hint = "There are no accounts yet. Open the books under the chart of accounts first."
	}
	if usual := c.options(func(account kit.Record) bool { return account.Text("purpose") == "BANK" }); len(usual) > 0 {
		field.Value = usual[0].Value
	}
	return field
}

func fundField(p *kit.Page, organizationID string) kit.Field {
	field := kit.Field{Name: "fundId", Label: "Fund", None: "No fund"}
	if p.HasSection("funds") {
		field.Options = kit.OptionsOf(p.All("funds", kit.Args{"organizationId": organizationID}, "id name"), "name")
	}
	field.Omit = len(field.Options) == 0
	return field
}

func organizationColumn(p *kit.Page) kit.Column {
	return kit.Column{Label: "Organization", Path: "organization.name", ExportOnly: !p.SpansOrganizations()}
}

// statusColumn shows one badge while a row has nothing at a path, and another once it has.
func statusColumn(path string, before, after kit.Cell) kit.Column {
	return kit.Column{Label: "Status", Cell: func(row kit.Record) kit.Cell {
		if row.Has(path) {
			return after
		}
		return before
	}}
}
