// Package outreach holds the screens for prospects, email campaigns and video pages.
package outreach

import (
	"github.com/fieldgate/fieldgate/console/contacts"
	"github.com/fieldgate/fieldgate/console/kit"
)

const module = "outreach"

var (
	campaignSection = []string{"campaigns"}
	videoSection    = []string{"videos"}
	prospects       = contacts.Book{Section: "prospects", Path: "/prospects", Kind: "PROSPECT", Noun: "prospect", Action: convertButton}
)

// Routes are the package's screens.
var Routes = append(prospects.Routes(), []kit.Route{
	{Path: "/campaigns", Screen: campaigns, Sections: campaignSection, Module: module},
	{Path: "/campaigns/new", Screen: newCampaign, Sections: campaignSection, Module: module},
	{Path: "/campaigns/{id}", Screen: campaign, Sections: campaignSection, Module: module, Subject: "Campaign"},
	{Path: "/campaigns/{id}/edit", Screen: editCampaign, Sections: campaignSection, Module: module, Subject: "Campaign"},
	{Path: "/videos", Screen: videos, Sections: videoSection, Module: module},
	{Path: "/videos/new", Screen: newVideo, Sections: videoSection, Module: module},
	{Path: "/videos/{id}", Screen: video, Sections: videoSection, Module: module, Subject: "VideoPage"},
	{Path: "/videos/{id}/edit", Screen: editVideo, Sections: videoSection, Module: module, Subject: "VideoPage"},
	{Path: "/watch/{link}", Screen: watch, Audience: kit.Anyone, Module: module},
	{Path: "/unsubscribe", Screen: unsubscribe, Audience: kit.Anyone, Module: module, PostsByToken: true},
}...)

func convertButton(p *kit.Page, prospect kit.Record) kit.Block {
	offered := prospect.Text("kind") == "PROSPECT" && prospect.Bool("mayDelete") && p.HasSection("donors") && p.May("create", "Donor")
	return kit.If(offered, kit.Form{
		Mutation: "convertProspect", Args: p.ID(), Submit: "Make a donor", About: "of " + prospect.Text("name"),
		Confirm: kit.Sure("Their details and notes move to a new donor record, and they leave the list of prospects."),
		Done:    prospect.Text("name") + " is now a donor.", Next: "/donors/{}",
	})
}

func organizationColumn(p *kit.Page) kit.Column {
	return kit.Column{Label: "Organization", Path: "organization.name", Omit: !p.SpansOrganizations()}
}

// filled gives each field the row's present value.
func filled(fields []kit.Field, row kit.Record) []kit.Field {
	for i := range fields {
		fields[i].Value = row.Text(fields[i].Name)
	}
	return fields
}
