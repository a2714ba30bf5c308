// Package settings holds the screen for an organization's own settings, and the global ones.
package settings

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
)

// Routes are the package's screens.
var Routes = []kit.Route{{Path: "/settings", Screen: show, Sections: []string{"settings"}, Module: "settings"}}

func show(p *kit.Page) kit.View {
	view := kit.View{Title: p.Title(), Narrow: true}
	if p.May("update", "PlatformSettings") {
		stored := p.Get("platformSettings", nil, "sponsor { id } feeBasisPoints currency portalName portalColour logoUrl")
		view.Blocks = append(view.Blocks, global(p, stored), logo(p, stored))
	}
	if p.May("update", "OrganizationSettings") {
		view.Blocks = append(view.Blocks, own(p))
	}
	return view
}

func own(p *kit.Page) kit.Section {
	organization := p.OrganizationField()
	organization.Required, organization.None = false, "Choose…"
	filters, args := p.Filter(organization)
	section := kit.Section{Title: "Receipts and giving", Intro: "What donors are told about the organization.", Blocks: []kit.Block{filters}}
	if !organization.Omit && args["organizationId"] == nil {
		return section
	}
	stored := p.Get("organizationSettings", args, "address taxNumber paymentUrl receiptNote")
	fields := []kit.Field{
		{Name: "address", Label: "Address", Kind: kit.Paragraph},
		{Name: "taxNumber", Label: "Tax number"},
		{Name: "paymentUrl", Label: "Payment link", Kind: kit.URL, Hint: "Where your payment provider takes gifts. Fieldgate itself moves no money."},
		{Name: "receiptNote", Label: "Note on receipts", Kind: kit.Paragraph},
	}
	for i := range fields {
		fields[i].Value = stored.Text(fields[i].Name)
	}
	section.Blocks = append(section.Blocks, kit.Form{
		Mutation: "updateOrganizationSettings", Args: args, Patch: true, Fields: fields, Submit: "Save settings", Done: "The settings are saved.",
	})
	return section
}

func global(p *kit.Page, stored kit.Record) kit.Section {
	// A percentage with two decimals is a number of hundredths, as an amount is.
	fee := "7.50"
	if stored.Has("feeBasisPoints") {
		fee = money.Amount(stored.Int("feeBasisPoints")).String()
	}
	return kit.Section{Title: "All organizations", Blocks: []kit.Block{kit.Form{
		Name: "global", Patch: true, Submit: "Save global settings", Done: "The global settings are saved.",
		Fields: []kit.Field{
			{
				Name: "sponsorId", Label: "The sponsor’s own organization", Hint: "It receives the distributions.", None: "None",
				Value: stored.Text("sponsor.id"), Options: kit.OptionsOf(p.All("organizations", nil, "id name"), "name"),
			},
			{Name: "feeBasisPoints", Label: "Fee, in percent", Kind: kit.Money, Required: true, Value: fee, Hint: "Fees that are posted already stay as they are."},
			{Name: "currency", Label: "Currency", Required: true, Value: cmp.Or(stored.Text("currency"), "USD"), Hint: "A code such as USD. Changing it converts nothing."},
			{Name: "portalName", Label: "Name on the donors’ portal", Value: stored.Text("portalName")},
			{Name: "portalColour", Label: "Colour of the portal", Value: stored.Text("portalColour"), Hint: "Such as #1f6f54."},
		},
		Do: func(in kit.Input) (kit.Record, error) {
			if percent := in.Text("feeBasisPoints"); percent != "" {
				hundredths, err := money.Parse(percent)
				if err != nil || len(percent) > len("100.0000") {
					return kit.Record{}, fault.Invalidf("feeBasisPoints", "Enter a percentage with at most two decimals.")
				}
				in["feeBasisPoints"] = hundredths
			}
			return p.Call("updatePlatformSettings", in)
		},
	}}}
}
