package books

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func funds(p *kit.Page) kit.View {
	return kit.View{
		Title: p.Title(),
		Actions: []kit.Block{
			kit.Link{Label: "Balances", Href: linkIn(p, "fundBalances", "/reports/fund-balances")},
			kit.If(p.May("create", "Fund"), kit.Link{Label: "Add a fund", Href: "/funds/new", Primary: true}),
		},
		Blocks: []kit.Block{kit.List{
			Caption: "Funds", Field: "funds", Select: "id name description restricted organization { name }" + parts.Permissions,
			Filters: []kit.Field{kit.Search("Search"), organizationFilter(p)},
			Columns: []kit.Column{
				{Label: "Fund", Path: "name", Link: linkIn(p, "generalLedger", "/general-ledger?fundId={id}")},
				{Label: "For", Path: "description"}, {Label: "Restricted", Path: "restricted", Format: kit.AsYesNo}, organizationColumn(p),
			},
			Empty: kit.Empty{Title: "No funds yet", Text: "A fund keeps track of money that is set aside for one use."},
			Actions: func(fund kit.Record) []kit.Block {
				return []kit.Block{kit.If(fund.Bool("mayEdit"), kit.Link{Label: "Edit", About: fund.Text("name"), Href: fund.URL("/funds/{id}/edit")})}
			},
		}},
	}
}

func fundFields(fund kit.Record) []kit.Field {
	return []kit.Field{
		{Name: "name", Label: "Name", Required: true, Value: fund.Text("name")},
		{Name: "description", Label: "What it is for", Kind: kit.Paragraph, Value: fund.Text("description")},
		{Name: "restricted", Label: "Restricted", Kind: kit.Checkbox, Value: ticked(fund, "restricted"), Hint: "Its givers have limited it to that use."},
	}
}

func newFund(p *kit.Page) kit.View {
	p.Require(p.May("create", "Fund"), "Your role does not add funds.")
	return kit.View{Title: "Add a fund", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createFund", Fields: append(fundFields(kit.Record{}), p.OrganizationField()),
		Submit: "Add fund", Cancel: "/funds", Next: "/funds", Done: "The fund is added.",
	}}}
}

func editFund(p *kit.Page) kit.View {
	fund := p.Get("fund", p.ID(), "name description restricted"+parts.Permissions)
	p.Require(fund.Bool("mayEdit"), "You may not change this fund.")
	return kit.View{
		Title: fund.Text("name"), Back: p.Up(), Narrow: true,
		Actions: []kit.Block{kit.If(fund.Bool("mayDelete"), kit.Form{
			Mutation: "deleteFund", Args: p.ID(), Submit: "Delete", About: fund.Text("name"), Danger: true, Quiet: true,
			Confirm: kit.Sure("Only a fund that was never used can be deleted."), Next: "/funds", Done: "The fund is deleted.",
		})},
		Blocks: []kit.Block{kit.Form{
			Mutation: "updateFund", Args: p.ID(), Patch: true, Fields: fundFields(fund), Cancel: "/funds", Next: "/funds", Done: "The fund is saved.",
		}},
	}
}
