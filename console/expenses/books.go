package expenses

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func keepsBooks(p *kit.Page) bool {
	return p.Policy().HasModule("ledger") && parts.Oversees(p) && p.May("read", "Account")
}

// charged selects where an expense goes in the books, under a policy that keeps any.
func charged(p *kit.Page) string {
	if !p.Policy().HasModule("ledger") {
		return ""
	}
	return " organizationId account { id code name } fund { id name } "
}

// chargeFields ask for an account and a fund. They wait until it is known whose books those are.
func chargeFields(p *kit.Page, expense kit.Record) []kit.Field {
	organizationID := expense.Text("organizationId")
	if !keepsBooks(p) || organizationID == "" && p.SpansOrganizations() {
		return nil
	}
	accounts := parts.AccountOptions(p, organizationID, func(account kit.Record) bool {
		return account.Text("kind") == "EXPENSE" || account.Text("kind") == "ASSET" && !account.Has("purpose")
	})
	funds := parts.FundOptions(p, organizationID)
	return []kit.Field{
		{Name: "accountId", Label: "Account", Options: accounts, Value: expense.Text("account.id"), None: "The usual one", Omit: len(accounts) == 0},
		{Name: "fundId", Label: "Fund", Options: funds, Value: expense.Text("fund.id"), None: "No fund", Omit: len(funds) == 0},
	}
}
