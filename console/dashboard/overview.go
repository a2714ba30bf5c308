// Package dashboard holds the overview of a period, and the page that arranges its cards.
package dashboard

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
)

const path = "/overview"

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: path, Screen: overview, Sections: []string{"overview"}, Module: "dashboard"},
	{Path: path + "/arrange", Screen: arrange, Sections: []string{"overview"}, Module: "dashboard"},
}

// topics words each card: its figure, what it counts, its chart, and the section that lists its rows.
var topics = map[string]struct{ label, one, many, chart, section string }{
	"GIVING":   {"Giving", "gift", "gifts", "Giving by month", "donations"},
	"EXPENSES": {"Expenses", "approved", "approved", "Expenses by month", "bills"},
	"HOURS":    {"Hours", "approved entry", "approved entries", "Hours by month", "activityReport"},
	"DONORS":   {"Donors", "", "", "Those who gave most", "donors"},
}

func overview(p *kit.Page) kit.View {
	filters, period := choosePeriod(p)
	const figure = "{ label count amount minutes }"
	board := p.Get("dashboard", period, "currency cards { topic total "+figure+" parts "+figure+" }")
	cards := board.List("cards")
	view := kit.View{
		Title: p.Title(), Intro: periodInWords(period) + " Amounts are in " + board.Text("currency") + ".", Blocks: []kit.Block{filters},
		Actions: []kit.Block{kit.Link{Label: "Arrange cards", Href: path + "/arrange"}},
	}
	if len(cards) == 0 {
		view.Blocks = append(view.Blocks, kit.Empty{Title: "No cards to show", Text: "They are hidden, or your role reads none of their figures."})
		return view
	}
	var stats kit.Stats
	var charts []kit.Block
	for _, card := range cards {
		stats, charts = append(stats, stat(p, card)), append(charts, chart(card))
	}
	view.Blocks = append(view.Blocks, stats)
	for pair := range slices.Chunk(charts, 2) {
		view.Blocks = append(view.Blocks, kit.Columns(pair))
	}
	return view
}

func stat(p *kit.Page, card kit.Record) kit.Stat {
	words, total := topics[card.Text("topic")], card.At("total")
	count, counted := kit.Grouped(total.Text("count")), words.many
	if total.Int("count") == 1 {
		counted = words.one
	}
	_, sum := value(total)
	shown := kit.Stat{Label: words.label, Value: sum, Note: count + " " + counted}
	if card.Text("topic") == "DONORS" {
		shown.Value, shown.Note = count, "gave in this period"
	}
	for _, section := range p.Sections() {
		if section.Text("key") == words.section {
			shown.Href = section.Text("path")
		}
	}
	return shown
}

func value(figure kit.Record) (float64, string) {
	if figure.Has("amount") {
		return figure.Float("amount"), kit.Grouped(figure.Text("amount"))
	}
	hours := figure.Float("minutes") / 60
	return hours, kit.Grouped(strconv.FormatFloat(hours, 'f', 1, 64)) + " h"
}

// longestTrend is the most months that are filled in. A slip in a year must not draw a century of zeros.
const longestTrend = 120

func chart(card kit.Record) kit.Block {
	drawn, parts := kit.Chart{Title: topics[card.Text("topic")].chart}, card.List("parts")
	if len(parts) == 0 {
		return kit.Empty{Title: drawn.Title, Text: "Nothing in this period."}
	}
	zero := "0.0 h"
	if card.Has("total.amount") {
		zero = "0.00"
	}
	var next time.Time
	for _, part := range parts {
		label := part.Text("label")
		if month, err := time.Parse("2006-01", label); err == nil && card.Text("topic") != "DONORS" {
			// A month with no rows is a zero on the line, not a gap that the line skips.
			for next = cmp.Or(next, month); next.Before(month) && len(drawn.Points) < longestTrend; next = next.AddDate(0, 1, 0) {
				drawn.Points = append(drawn.Points, kit.Point{Label: next.Format("Jan 2006"), Values: []float64{0}, Texts: []string{zero}})
			}
			label, next, drawn.Trend = month.Format("Jan 2006"), month.AddDate(0, 1, 0), len(drawn.Points) >= 2
		}
		number, text := value(part)
		drawn.Points = append(drawn.Points, kit.Point{Label: label, Values: []float64{number}, Texts: []string{text}})
	}
	return drawn
}
