package dashboard

import (
	"maps"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/calendar"
)

var periods = []kit.Option{
	{Value: "month", Label: "This month"}, {Value: "quarter", Label: "This quarter"}, {Value: "year", Label: "This year"},
	{Value: "twelve", Label: "Last 12 months"}, {Value: "lastYear", Label: "Last year"}, {Value: "all", Label: "All time"},
}

// choosePeriod reads a named period, or else the days that were typed.
func choosePeriod(p *kit.Page) (kit.Filters, kit.Args) {
	filters, typed := p.Filter(
		kit.Field{Name: "period", Label: "Period", Value: "twelve", Options: periods, Required: true},
		kit.Field{Name: "from", Label: "Or from", Kind: kit.Date}, kit.Field{Name: "to", Label: "To", Kind: kit.Date},
	)
	named := typed["period"]
	maps.DeleteFunc(typed, func(name string, _ any) bool { return name == "period" })
	if len(typed) > 0 || named == "all" {
		return filters, typed
	}
	year, month, _ := p.Now().Date()
	day := func(year int, month time.Month, day int) string {
		return time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
	from, to := day(year, month-11, 1), p.Today()
	switch named {
	case "month":
		from = day(year, month, 1)
	case "quarter":
		from = day(year, month-(month-1)%3, 1)
	case "year":
		from = day(year, time.January, 1)
	case "lastYear":
		from, to = day(year-1, time.January, 1), day(year-1, time.December, 31)
	}
	return filters, kit.Args{"from": from, "to": to}
}

func periodInWords(period kit.Args) string {
	words := func(name, open string) string {
		written, _ := period[name].(string)
		if day, err := calendar.Parse(written); err == nil {
			return day.Words()
		}
		return open
	}
	return "From " + words("from", "the start") + " to " + words("to", "now") + "."
}
