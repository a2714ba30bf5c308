package books

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func accounts(p *kit.Page) kit.View {
	mayAdd := p.May("create", "Account")
	unopened := mayAdd && !p.SpansOrganizations() && p.Get("accounts", kit.Args{"first": 0}, "totalCount").Int("totalCount") == 0
	return kit.View{
		Title: p.Title(),
		Actions: []kit.Block{
			kit.If(unopened, kit.Form{Mutation: "openBooks", Submit: "Add the usual accounts", Done: "The usual accounts are added."}),
			kit.If(mayAdd, kit.Link{Label: "Add an account", Href: "/accounts/new", Primary: !unopened}),
		},
		Blocks: []kit.Block{kit.List{
			Caption: "Accounts", Field: "accounts", Select: "id code name kind archived balance organization { name }" + parts.Permissions,
			Filters: []kit.Field{kit.Search("Search"), {Name: "kind", Label: "Kind", Options: p.EnumOptions("AccountKind")}, organizationFilter(p)},
			Columns: []kit.Column{
				{Label: "Account", Link: linkIn(p, "generalLedger", "/general-ledger/{id}"), Cell: func(account kit.Record) kit.Cell {
					cell := kit.Cell{Text: parts.AccountName(account)}
					if account.Bool("archived") {
						cell.Note = "Archived"
					}
					return cell
				}},
				{Label: "Kind", Path: "kind", Format: kit.AsWords}, organizationColumn(p),
				{Label: "Archived", Path: "archived", Format: kit.AsYesNo, ExportOnly: true}, amountColumn("Balance", "balance"),
			},
			Empty: kit.Empty{Title: "No accounts yet"},
			Actions: func(account kit.Record) []kit.Block {
				return []kit.Block{kit.If(account.Bool("mayEdit"), kit.Link{Label: "Edit", About: parts.AccountName(account), Href: account.URL("/accounts/{id}/edit")})}
			},
		}},
	}
}

func accountFields(account kit.Record) []kit.Field {
	return []kit.Field{
		{Name: "code", Label: "Code", Required: true, Value: account.Text("code"), Hint: "The chart is in this order, such as 5600."},
		{Name: "name", Label: "Name", Required: true, Value: account.Text("name")},
	}
}

func newAccount(p *kit.Page) kit.View {
	p.Require(p.May("create", "Account"), "Your role does not add accounts.")
	kind := kit.Field{Name: "kind", Label: "Kind", Required: true, Options: p.EnumOptions("AccountKind"), Hint: "It cannot be changed later."}
	return kit.View{Title: "Add an account", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createAccount", Fields: append(accountFields(kit.Record{}), kind, p.OrganizationField()),
		Submit: "Add account", Cancel: "/accounts", Next: "/accounts", Done: "The account is added.",
	}}}
}

func editAccount(p *kit.Page) kit.View {
	account := p.Get("account", p.ID(), "code name purpose archived"+parts.Permissions)
	p.Require(account.Bool("mayEdit"), "You may not change this account.")
	automatic := account.Has("purpose")
	archived := kit.Field{
		Name: "archived", Label: "Archived", Kind: kit.Checkbox, Value: ticked(account, "archived"), Omit: automatic,
		Hint: "It stays in the reports, and cannot be chosen any more.",
	}
	return kit.View{
		Title: parts.AccountName(account), Back: p.Up(), Narrow: true,
		Actions: []kit.Block{kit.If(account.Bool("mayDelete") && !automatic, kit.Form{
			Mutation: "deleteAccount", Args: p.ID(), Submit: "Delete", About: parts.AccountName(account), Danger: true, Quiet: true,
			Confirm: kit.Sure("Only an account that was never used can be deleted."), Next: "/accounts", Done: "The account is deleted.",
		})},
		Blocks: []kit.Block{
			kit.If(automatic, kit.Prose("Entries are posted to this account automatically, so it cannot be archived or deleted.")),
			kit.Form{
				Mutation: "updateAccount", Args: p.ID(), Patch: true, Fields: append(accountFields(account), archived),
				Cancel: "/accounts", Next: "/accounts", Done: "The account is saved.",
			},
		},
	}
}

// ticked is a Boolean as a checkbox posts it.
func ticked(row kit.Record, path string) string {
	if row.Bool(path) {
		return "true"
	}
	return ""
}
