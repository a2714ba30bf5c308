package outreach

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const campaignSelection = `id subject audience sentAt recipients organization { name } maySend: can(action: "send")` + parts.Permissions

func campaignColumns(p *kit.Page) []kit.Column {
	return []kit.Column{
		{Label: "Subject", Path: "subject", Link: "/campaigns/{id}"},
		{Label: "Audience", Path: "audience", Format: kit.AsWords},
		organizationColumn(p),
		{Label: "Status", Cell: func(c kit.Record) kit.Cell {
			if c.Has("sentAt") {
				return kit.Cell{Text: "Sent " + p.Show(c, "sentAt", kit.AsDate).Text, Tone: kit.Good}
			}
			return kit.Cell{Text: "Draft", Tone: kit.Waiting}
		}},
		{Label: "Recipients", Cell: func(c kit.Record) kit.Cell {
			if !c.Has("sentAt") {
				return kit.Cell{}
			}
			return p.Show(c, "recipients", kit.AsNumber)
		}},
	}
}

func campaigns(p *kit.Page) kit.View {
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Campaign"), kit.Link{Label: "Write a campaign", Href: "/campaigns/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Campaigns", Field: "campaigns", Select: campaignSelection, Columns: campaignColumns(p),
			Filters: []kit.Field{
				kit.Search("Subject"),
				{Name: "sent", Label: "Status", Kind: kit.Boolean, Options: []kit.Option{{Value: "false", Label: "Draft"}, {Value: "true", Label: "Sent"}}},
			},
			Empty: kit.Empty{Title: "No campaigns yet", Text: "A campaign is one email to your donors, prospects or volunteers."},
		}},
	}
}

func campaign(p *kit.Page) kit.View {
	c := p.Get("campaign", p.ID(), campaignSelection+" body")
	view, columns := kit.View{Title: c.Text("subject"), Back: p.Up()}, campaignColumns(p)
	facts := p.FactsOf(c, columns[1:]...)
	if !c.Has("sentAt") {
		reach := p.Get("campaignReach", p.ID(), "")
		addresses := kit.Grouped(reach.Text("")) + " addresses"
		if reach.Int("") == 1 {
			addresses = "1 address"
		}
		facts[len(facts)-1] = kit.Fact{Label: "Would go to", Value: kit.Cell{Text: addresses}}
		view.Actions = []kit.Block{
			kit.If(c.Bool("maySend") && reach.Int("") > 0, kit.Form{
				Mutation: "sendCampaign", Args: p.ID(), Submit: "Send", About: "this campaign", Done: "The campaign is on its way.",
				Confirm: kit.Sure("It goes to " + addresses + ", and cannot be changed or called back."),
			}),
			kit.If(c.Bool("mayEdit"), kit.Link{Label: "Edit", Href: c.URL("/campaigns/{id}/edit")}),
			kit.If(c.Bool("mayDelete"), kit.Form{
				Mutation: "deleteCampaign", Args: p.ID(), Submit: "Delete", About: "this draft", Danger: true, Quiet: true,
				Confirm: kit.Sure("This cannot be undone."), Done: "The draft is deleted.", Next: "/campaigns",
			}),
		}
	}
	view.Blocks = []kit.Block{facts, kit.Section{
		Title: "Message", Intro: "The organization’s name and a link to unsubscribe are added below it.", Blocks: []kit.Block{kit.Prose(c.Text("body"))},
	}}
	return view
}

func campaignFields(p *kit.Page) []kit.Field {
	return []kit.Field{
		{Name: "audience", Label: "Audience", Options: p.EnumOptions("Audience"), Required: true, Hint: "Those who have declined mail are left out."},
		{Name: "subject", Label: "Subject", Required: true},
		{Name: "body", Label: "Message", Kind: kit.Paragraph, Required: true},
	}
}

func newCampaign(p *kit.Page) kit.View {
	p.Require(p.May("create", "Campaign"), "Your role does not write campaigns.")
	return kit.View{Title: "Write a campaign", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "createCampaign", Fields: append(campaignFields(p), p.OrganizationField()),
		Submit: "Save draft", Cancel: "/campaigns", Next: "/campaigns/{id}", Done: "The draft is saved. Nothing is sent yet.",
	}}}
}

func editCampaign(p *kit.Page) kit.View {
	c := p.Get("campaign", p.ID(), campaignSelection+" body")
	p.Require(c.Bool("mayEdit"), "You may read this campaign, but not change it.")
	back := c.URL("/campaigns/{id}")
	view := kit.View{Title: "Edit " + c.Text("subject"), Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateCampaign", Args: p.ID(), Patch: true, Fields: filled(campaignFields(p), c), Cancel: back, Next: back, Done: "The draft is saved.",
	}}}
	if c.Has("sentAt") {
		view.Blocks = []kit.Block{kit.Prose("This campaign has been sent, so it cannot be changed.")}
	}
	return view
}
