package activities

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/fieldgate/fieldgate/console/contacts"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func list(p *kit.Page) kit.View {
	filters := append(parts.Period(), parts.StatusFilter(p, ""), p.LocationFilter())
	if parts.Oversees(p) {
		filters = append(filters, kit.Field{Name: "userId", Label: "Person", Options: parts.Members(p)})
	}
	_, chosen := p.Filter(filters...)
	add := kit.Link{Label: "Log an activity", Primary: true}
	if p.May("create", "Activity") {
		add.Href = LogPath
	}
	return kit.View{Title: p.Title(), Actions: []kit.Block{add, contacts.OwnLink(p)}, Blocks: []kit.Block{
		kit.Stats{total(p, "Approved time", "APPROVED", chosen), total(p, "Pending time", "PENDING", chosen)},
		kit.List{
			Caption: "Activities", Field: "activities", Select: selection(p), Filters: filters, Columns: append(columns(p), parts.Status),
			Empty: kit.Empty{Title: "No activities yet", Text: "Each visit, call or shift that is logged shows here."},
			Actions: func(activity kit.Record) []kit.Block {
				return []kit.Block{editLink(p, activity)}
			},
		},
	}}
}

// total sums the activities of one status under the list's other filters.
func total(p *kit.Page, label, status string, chosen kit.Args) kit.Stat {
	filter := maps.Clone(chosen)
	filter["status"] = status
	sum := p.Get("activityReport", kit.Args{"filter": filter}, "count minutes")
	note := kit.Grouped(sum.Text("count")) + " activities"
	if sum.Int("count") == 1 {
		note = "1 activity"
	}
	return kit.Stat{Label: label, Value: length(sum.Int("minutes")), Note: note}
}

func selection(p *kit.Page) string {
	return "id date minutes kind note userId createdById" + parts.Person(p) + parts.Place + parts.Permissions + parts.Reviewable
}

func columns(p *kit.Page) []kit.Column {
	return slices.Concat([]kit.Column{
		{Label: "Date", Path: "date", Format: kit.AsDate, Link: "/activities/{id}"},
		{Label: "Person", Path: "user.name", Omit: !parts.Oversees(p)},
		{Label: "Kind", Cell: func(activity kit.Record) kit.Cell {
			cell := kit.Cell{Text: activity.Text("kind")}
			if activity.Text("userId") != activity.Text("createdById") {
				cell.Note = "By proxy"
			}
			return cell
		}},
		{Label: "Length", Path: "minutes", Format: asLength},
		{Label: "Minutes", Path: "minutes", ExportOnly: true},
		{Label: "Note", Path: "note", ExportOnly: true},
	}, parts.PlaceColumns(p))
}

func editLink(p *kit.Page, activity kit.Record) kit.Block {
	return kit.If(activity.Bool("mayEdit"), kit.Link{Label: "Edit", About: about(p, activity), Href: activity.URL("/activities/{id}/edit")})
}

// about tells an activity from its neighbours, for a screen reader or a message.
func about(p *kit.Page, activity kit.Record) string {
	whose := "the"
	if activity.Has("user") {
		whose = activity.Text("user.name") + "’s"
	}
	return whose + " activity of " + p.Show(activity, "date", kit.AsDate).Text
}

func asLength(_ *kit.Page, minutes kit.Record) kit.Cell {
	return kit.Cell{Text: length(minutes.Int("")), Numeric: true}
}

func length(minutes int) string {
	hours := kit.Grouped(strconv.Itoa(minutes / 60))
	switch {
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return hours + " h"
	}
	return fmt.Sprintf("%s h %d min", hours, minutes%60)
}
