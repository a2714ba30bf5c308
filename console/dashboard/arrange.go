package dashboard

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

func arrange(p *kit.Page) kit.View {
	// One day keeps the totals, which are not shown here, small.
	board := p.Get("dashboard", kit.Args{"from": p.Today(), "to": p.Today()}, "cards { topic } hidden")
	shown := board.Texts("cards.#.topic")
	button := func(label, topic string, order []string) kit.Block {
		return kit.Form{
			Name: label + " " + topic, Mutation: "arrangeDashboard", Args: kit.Args{"cards": append([]string{}, order...)},
			Submit: label, About: topics[topic].label, Quiet: true,
		}
	}
	swapped := func(i int) []string {
		order := slices.Clone(shown)
		order[i], order[i+1] = order[i+1], order[i]
		return order
	}
	table := kit.Table{Caption: "Cards", Head: []string{"Card", "Status"}, Empty: kit.Empty{Title: "Your role reads none of the cards’ figures"}}
	for i, topic := range shown {
		var actions []kit.Block
		if i > 0 {
			actions = append(actions, button("Move up", topic, swapped(i-1)))
		}
		if i < len(shown)-1 {
			actions = append(actions, button("Move down", topic, swapped(i)))
		}
		table.Rows = append(table.Rows, kit.TableRow{
			Cells:   []kit.Cell{{Text: topics[topic].label}, {Text: "Shown", Tone: kit.Good}},
			Actions: append(actions, button("Hide", topic, slices.Concat(shown[:i], shown[i+1:]))),
		})
	}
	for _, topic := range board.Texts("hidden") {
		table.Rows = append(table.Rows, kit.TableRow{
			Cells:   []kit.Cell{{Text: topics[topic].label}, {Text: "Hidden", Tone: kit.Plain}},
			Actions: []kit.Block{button("Show", topic, append(slices.Clone(shown), topic))},
		})
	}
	return kit.View{Title: "Arrange cards", Intro: "This changes your own dashboard only.", Back: p.Up(), Blocks: []kit.Block{table}}
}
