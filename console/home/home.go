// Package home is the overview that a person lands on.
package home

import (
	"cmp"
	"strconv"

	"github.com/fieldgate/fieldgate/console/kit"
)

// Routes are the package's screens.
var Routes = []kit.Route{{Path: "/home", Screen: overview, Sections: []string{"home"}}}

func overview(p *kit.Page) kit.View {
	view := kit.View{Title: "Welcome", Intro: p.Now().Format("Monday 2 January")}
	if name := p.Viewer.Text("user.firstName"); name != "" {
		view.Title += ", " + name
	}
	if unread := p.Get("notifications", kit.Args{"first": 0, "unread": true}, "totalCount").Int("totalCount"); unread > 0 {
		view.Blocks = append(view.Blocks, kit.Notice{Tone: kit.Plain, Text: "You have " + counted(unread, "unread notification", "unread notifications") + ".",
			Action: kit.Link{Label: "Read", About: "notifications", Href: "/notifications"}})
	}
	var cards kit.Cards
	for _, section := range p.Sections() {
		if section.Text("key") == "home" {
			continue
		}
		s := summaries[section.Text("key")]
		card := kit.Card{Title: section.Text("label"), Href: section.Text("path"), Lines: []string{s.About}}
		if count, known := s.count(p); known {
			figure := counted(count, s.One, cmp.Or(s.Many, s.One))
			card.Badge = kit.Cell{Text: figure, Tone: kit.Plain}
			if s.Waiting != "" && count > 0 {
				card.Badge.Tone = kit.Waiting
				view.Blocks = append(view.Blocks, kit.Notice{Tone: kit.Waiting, Text: figure + " " + s.Waiting + ".",
					Action: kit.Link{Label: "Review", About: card.Title, Href: card.Href}})
			}
		}
		cards = append(cards, card)
	}
	view.Blocks = append(view.Blocks, kit.If(len(cards) > 0, cards),
		kit.If(len(cards) == 0, kit.Empty{Title: "Nothing needs you just now", Action: kit.Link{Label: "Your profile", Href: "/profile"}}))
	return view
}

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return kit.Grouped(strconv.Itoa(count)) + " " + many
}
