package progress

import (
	"github.com/fieldgate/fieldgate/console/kit"
)

const dashboardSelection = `__typename
	... on RespondentDashboard { surveys { ` + cardSelection + ` } organizations { id name } }
	... on AdminDashboard {
		activeSurveys responses members averageImpact
		recentSurveys { id title status organization { name } } organizations { id name memberCount }
	}`

func dashboard(p *kit.Page) kit.View {
	board := p.Get("surveyDashboard", nil, dashboardSelection)
	view := kit.View{Title: "Welcome back"}
	if name := p.Viewer.Text("user.firstName"); name != "" {
		view.Title += ", " + name
	}
	if board.Text("__typename") != "AdminDashboard" {
		view.Blocks = []kit.Block{yourSurveys(p, board.List("surveys")), yourOrganizations(board.List("organizations"))}
		return view
	}
	creates := p.HasSection("surveys") && p.May("create", "Survey")
	view.Actions = []kit.Block{
		kit.If(creates, kit.Link{Label: "Create survey", Href: "/surveys/new", Primary: true}),
		kit.Link{Label: "Impact report", Href: within(p, "impact", "/impact")},
		kit.If(creates, kit.Link{Label: "Templates", Href: "/surveys/templates"}),
	}
	// Someone who runs one organization may still be asked to take surveys, there or in another.
	own := p.Get("surveyCards", nil, cardSelection).List("")
	view.Blocks = []kit.Block{
		kit.Stats{
			stat(p, "Active surveys", board, "activeSurveys", kit.AsNumber), stat(p, "Responses", board, "responses", kit.AsNumber),
			stat(p, "Members", board, "members", kit.AsNumber), stat(p, "Average impact", board, "averageImpact", kit.AsDecimal),
		},
		recentSurveys(p, board), myOrganizations(p, board), kit.If(len(own) > 0, yourSurveys(p, own)),
	}
	return view
}

// within returns a path if the viewer has its section, and otherwise "", which leaves a link out.
func within(p *kit.Page, section, path string) string {
	if !p.HasSection(section) {
		return ""
	}
	return path
}

func recentSurveys(p *kit.Page, board kit.Record) kit.Section {
	table := p.TableOf("Recent surveys", board.List("recentSurveys"), []kit.Column{
		{Label: "Survey", Path: "title", Link: within(p, "surveys", "/surveys/{id}")},
		{Label: "Organization", Path: "organization.name", Omit: board.Int("organizations.#") < 2},
		{Label: "Status", Path: "status", Format: kit.AsStatus},
	}, func(survey kit.Record) []kit.Block {
		link := kit.Link{Label: "View responses", About: "to " + survey.Text("title"), Href: within(p, "responses", survey.URL("/responses?surveyId={id}"))}
		if survey.Text("status") == "DRAFT" {
			link = kit.Link{Label: "Edit", About: survey.Text("title"), Href: within(p, "surveys", survey.URL("/surveys/{id}"))}
		}
		return []kit.Block{link}
	})
	table.Empty = kit.Empty{Title: "No surveys yet", Text: "Create one, publish it, and share its link or assign it."}
	return kit.Section{Title: "Recent surveys", Blocks: []kit.Block{table}}
}

func myOrganizations(p *kit.Page, board kit.Record) kit.Section {
	roles := map[string]kit.Cell{}
	for _, membership := range p.Viewer.List("memberships") {
		roles[membership.Text("organization.id")] = p.Show(membership, "role", kit.AsRole)
	}
	return kit.Section{
		Title:   "My organizations",
		Actions: []kit.Block{kit.Link{Label: "View all", About: "organizations", Href: within(p, "organizations", "/organizations")}},
		Blocks: []kit.Block{p.TableOf("My organizations", board.List("organizations"), []kit.Column{
			{Label: "Organization", Path: "name", Link: within(p, "organizations", "/organizations/{id}")},
			{Label: "Members", Path: "memberCount", Format: kit.AsNumber},
			{Label: "Your role", Cell: func(organization kit.Record) kit.Cell { return roles[organization.ID()] }},
		}, nil)},
	}
}

func yourSurveys(p *kit.Page, standings []kit.Record) kit.Section {
	var cards kit.Cards
	for _, standing := range standings {
		cards = append(cards, kit.Card{
			Title: standing.Text("survey.title"), Badge: badge(p, standing),
			Lines:   append([]string{standing.Text("organizationName")}, standingLines(p, standing)...),
			Actions: []kit.Block{takeLink(standing), resultsLink(standing)},
		})
	}
	return kit.Section{Title: "Your surveys", Blocks: []kit.Block{kit.If(len(cards) > 0, cards), kit.If(len(cards) == 0, noSurveys)}}
}

var noSurveys = kit.Empty{Title: "No surveys yet", Text: "Those that you take, or are asked to take, appear here."}

func yourOrganizations(organizations []kit.Record) kit.Section {
	section, links := kit.Section{Title: "Your organization"}, kit.Links{}
	if len(organizations) > 1 {
		section.Title += "s"
	}
	for _, organization := range organizations {
		links = append(links, kit.Link{Label: organization.Text("name"), Href: organization.URL("/my/organizations/{id}")})
	}
	section.Blocks = []kit.Block{links}
	return section
}
