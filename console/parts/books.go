package parts

import (
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
)

// AccountName is an account's code and name.
func AccountName(account kit.Record) string {
	return strings.TrimSpace(account.Text("code") + " " + account.Text("name"))
}

// AccountOptions offers the open accounts that keep accepts, or all. With "" the organization is the viewer's.
func AccountOptions(p *kit.Page, organizationID string, keep func(account kit.Record) bool) []kit.Option {
	args := within(organizationID)
	args["archived"] = false
	options := []kit.Option{}
	for _, account := range p.All("accounts", args, "id code name kind purpose") {
		if keep == nil || keep(account) {
			options = append(options, kit.Option{Value: account.ID(), Label: AccountName(account)})
		}
	}
	return options
}

// FundOptions offers an organization's funds, to a viewer who may read any.
func FundOptions(p *kit.Page, organizationID string) []kit.Option {
	if !p.May("read", "Fund") {
		return []kit.Option{}
	}
	return kit.OptionsOf(p.All("funds", within(organizationID), "id name"), "name")
}

func within(organizationID string) kit.Args {
	if organizationID == "" {
		return kit.Args{}
	}
	return kit.Args{"organizationId": organizationID}
}
