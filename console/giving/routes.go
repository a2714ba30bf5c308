// Package giving holds the donor hub, the donor portal, the public giving pages, and the receipts.
package giving

import (
	"github.com/fieldgate/fieldgate/console/account"
	"github.com/fieldgate/fieldgate/console/kit"
)

const module = "giving"

var (
	inDonors    = []string{"donors"}
	inDonations = []string{"donations"}
	inAppeals   = []string{"appeals"}
	inPortals   = []string{"portals"}
	inPortal    = []string{"portal"}
)

// Routes are the package's screens.
var Routes = append(account.Entrances(portalFront, module, "See your gifts, get your receipts and manage your recurring giving."), []kit.Route{
	{Path: "/donors", Screen: donors, Sections: inDonors, Module: module},
	{Path: "/donors/new", Screen: addDonor, Sections: inDonors, Module: module},
	{Path: "/donors/{id}", Screen: showDonor, Sections: inDonors, Module: module, Subject: "Donor"},
	{Path: "/donors/{id}/edit", Screen: editDonor, Sections: inDonors, Module: module, Subject: "Donor"},
	{Path: "/donors/{id}/recurring", Screen: donorsRecurring, Sections: inDonors, Module: module, Subject: "Donor"},
	{Path: "/donors/{id}/gift", Screen: recordGift, Sections: inDonations, Module: module, Subject: "Donor"},
	{Path: "/recurring-gifts/{id}", Screen: showRecurring, Sections: []string{"donors", "portal"}, Module: module, Subject: "RecurringGift"},

	{Path: "/donations", Screen: donations, Sections: inDonations, Module: module},
	{Path: "/donations/new", Screen: chooseGiver, Sections: inDonations, Module: module},
	{Path: "/donations/{id}", Screen: showGift, Sections: inDonations, Module: module, Subject: "Donation"},
	{Path: "/donations/{id}/edit", Screen: correctGift, Sections: inDonations, Module: module, Subject: "Donation"},
	{Path: "/donations/{id}/donor", Screen: moveGift, Sections: inDonations, Module: module, Subject: "Donation"},

	{Path: "/appeals", Screen: appeals, Sections: inAppeals, Module: module},
	{Path: "/appeals/new", Screen: addAppeal, Sections: inAppeals, Module: module},
	{Path: "/appeals/{id}", Screen: showAppeal, Sections: inAppeals, Module: module, Subject: "Appeal"},
	{Path: "/appeals/{id}/edit", Screen: editAppeal, Sections: inAppeals, Module: module, Subject: "Appeal"},
	{Path: "/give/{link}", Screen: givingPage, Audience: kit.Anyone, Front: portalFront, Module: module},

	{Path: "/portals", Screen: portals, Sections: inPortals, Module: module},
	{Path: "/portals/{id}", Screen: viewPortal, Sections: inPortals, Front: &kit.Front{Look: look}, Module: module, Subject: "Donor"},
	{Path: "/portal", Screen: ownGiving, Sections: inPortal, Front: portalFront, Module: module},
	{Path: "/portal/recurring", Screen: ownRecurring, Sections: inPortal, Front: portalFront, Module: module},
	{Path: "/portal/payment-methods", Screen: ownMethods, Sections: inPortal, Front: portalFront, Module: module},
	{Path: "/portal/details", Screen: ownDetails, Sections: inPortal, Front: portalFront, Module: module},
	{Path: "/portal/look.css", Screen: sheet, Audience: kit.Anyone, Module: module},
	{Path: "/portal/logo", Screen: logo, Audience: kit.Anyone, Module: module},

	{Path: "/receipts/{id}", Screen: receipt, Audience: kit.Anyone, Bearer: true, Module: module, Subject: "Donation"},
	{Path: "/tax-statement", Screen: taxStatement, Audience: kit.Anyone, Bearer: true, Module: module},
}...)

// filled gives each field the record's value of the same name.
func filled(record kit.Record, fields []kit.Field) []kit.Field {
	for i := range fields {
		fields[i].Value = record.Text(fields[i].Name)
		if fields[i].Kind == kit.Checkbox && !record.Bool(fields[i].Name) {
			fields[i].Value = ""
		}
	}
	return fields
}

func amount(record kit.Record, path string) string { return kit.Grouped(record.Text(path)) }

func organizationColumn(p *kit.Page, path string) kit.Column {
	return kit.Column{Label: "Organization", Path: path, ExportOnly: !p.SpansOrganizations()}
}

// choice offers an organization's funds or appeals, to someone who has their section.
func choice(p *kit.Page, field kit.Field, list, label, organizationID string) kit.Field {
	if p.HasSection(list) && organizationID != "" {
		field.Options = kit.OptionsOf(p.All(list, kit.Args{"organizationId": organizationID}, "id "+label), label)
	}
	field.Omit = len(field.Options) == 0
	return field
}

// fundSelection is empty for someone who may not read funds, and under a policy that keeps no books.
func fundSelection(p *kit.Page) string {
	if p.HasSection("funds") {
		return " fund { name } "
	}
	return ""
}
