package activities

import (
	"slices"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

const byMonth = "MONTH"

var groupings = []kit.Option{
	{Value: byMonth, Label: "Month"}, {Value: "USER", Label: "Person"}, {Value: "KIND", Label: "Kind"},
	{Value: "LOCATION", Label: "Location"}, {Value: "ORGANIZATION", Label: "Organization"},
}

func report(p *kit.Page) kit.View {
	offered := slices.DeleteFunc(slices.Clone(groupings), func(o kit.Option) bool { return o.Value == "LOCATION" && p.LocationField("").Omit })
	filters, filter := p.Filter(slices.Concat(
		[]kit.Field{{Name: "groupBy", Label: "Group by", Value: byMonth, Options: offered, Required: true}},
		parts.Period(), []kit.Field{parts.StatusFilter(p, "APPROVED"), p.LocationFilter()},
	)...)
	// The API refuses a grouping that is not in the list.
	grouping := groupings[max(0, slices.IndexFunc(groupings, func(o kit.Option) bool { return o.Value == filter["groupBy"] }))]
	args := kit.Args{"groupBy": filter["groupBy"], "filter": filter}
	delete(filter, "groupBy")
	totals := p.Get("activityReport", args, "count minutes groups { label count minutes }")
	groups := totals.List("groups")

	chart := kit.Chart{Title: "Time by " + strings.ToLower(grouping.Label)}
	label := func(group kit.Record) kit.Cell {
		cell := kit.Cell{Text: group.Text("label"), Exact: group.Text("label")}
		if month, err := time.Parse("2006-01", cell.Text); err == nil && grouping.Value == byMonth {
			cell.Text = month.Format("January 2006")
		}
		return cell
	}
	for _, group := range groups {
		chart.Points = append(chart.Points, kit.Point{
			Label: label(group).Text, Values: []float64{group.Float("minutes")}, Texts: []string{length(group.Int("minutes"))},
		})
	}
	table := p.TableOf(chart.Title, groups, []kit.Column{
		{Label: grouping.Label, Cell: label},
		{Label: "Activities", Path: "count", Format: kit.AsNumber},
		{Label: "Minutes", Path: "minutes", Format: kit.AsNumber},
	}, nil)
	table.Wide, table.Export, table.Empty = true, true, kit.Empty{Title: "No activities match", Text: "Try a longer period, or another status."}
	if len(groups) > 0 {
		table.Rows = append(table.Rows, kit.TableRow{Total: true, Cells: []kit.Cell{
			{Text: "Total"}, p.Show(totals, "count", kit.AsNumber), p.Show(totals, "minutes", kit.AsNumber),
		}})
	}
	return kit.View{Title: p.Title(), Intro: "Each activity counts once.", Blocks: []kit.Block{
		filters,
		kit.Stats{{Label: "Time", Value: length(totals.Int("minutes"))}, {Label: "Activities", Value: kit.Grouped(totals.Text("count"))}},
		kit.If(len(groups) > 0, chart), table,
	}}
}
