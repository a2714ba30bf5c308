package activities

import (
	"net/http"
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func details() []kit.Field {
	return []kit.Field{
		{Name: "date", Label: "Date", Kind: kit.Date, Required: true},
		{Name: "minutes", Label: "Minutes", Kind: kit.Integer, Required: true, Hint: "From 1 to 1,440."},
		{Name: "kind", Label: "Kind", Hint: "Such as a visit, a call, a shift or a meeting."},
		{Name: "note", Label: "Note", Kind: kit.Paragraph},
	}
}

func detailsToday(p *kit.Page) []kit.Field {
	fields := details()
	fields[0].Value = p.Today()
	return fields
}

// notADuplicate shows only on a form that came back, so that nobody ticks it out of habit.
func notADuplicate(p *kit.Page) kit.Field {
	return kit.Field{Name: "notADuplicate", Label: "This is not a duplicate", Kind: kit.Checkbox, Omit: p.Request.Method != http.MethodPost}
}

// OwnFields are those of the form at LogPath.
func OwnFields(p *kit.Page) []kit.Field {
	location := parts.LocationField(p)
	location.None, location.Required = "", !p.Policy().Settings.Combined
	return append(detailsToday(p), p.OrganizationField(), location, notADuplicate(p))
}

// Queued takes what the form at LogPath sent under any context. The same values make the same
// operation as they do there, which a repeated idempotency key requires.
func Queued(p *kit.Page) kit.Form {
	return kit.Form{Mutation: "logActivity", Fields: append(details(), kit.Field{Name: "organizationId"}, kit.Field{Name: "locationId"}, notADuplicate(p))}
}

func logOwn(p *kit.Page) kit.View {
	p.Require(p.May("create", "Activity"), "You cannot log activities in this role. If you expected to, ask whether your membership has a location.")
	// On a phone the header has no room for the location, which decides where the activity counts.
	var where string
	if p.Viewer.Has("context.location") && !parts.Oversees(p) {
		where = "For " + p.Viewer.Text("context.location.name") + "."
	}
	return kit.View{Title: "Log an activity", Intro: where, Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "logActivity", Fields: OwnFields(p), Submit: "Log activity", Cancel: p.Up().Href, Next: p.Up().Href, Done: "The activity is logged.",
	}}}
}

func proxy(p *kit.Page) kit.View {
	others := slices.DeleteFunc(parts.Members(p), func(o kit.Option) bool { return o.Value == p.Viewer.Text("user.id") })
	view := kit.View{Title: p.Title(), Intro: "Register an activity on someone’s behalf. It counts as theirs, and shows that you registered it.", Narrow: true}
	if len(others) == 0 {
		view.Blocks = []kit.Block{kit.Empty{Title: "Nobody to register for", Text: "The members that you look after will be offered here."}}
		return view
	}
	view.Blocks = []kit.Block{kit.Form{
		Mutation: "logActivity", Submit: "Register activity", Done: "The activity is registered.",
		Fields: slices.Concat(
			[]kit.Field{{Name: "userId", Label: "Person", Options: others, Required: true}},
			detailsToday(p), []kit.Field{theirLocation(p), notADuplicate(p)},
		),
	}}
	return view
}

// theirLocation can be left empty for a person who belongs to one location.
func theirLocation(p *kit.Page) kit.Field {
	field := parts.LocationField(p)
	field.Value, field.None, field.Omit = "", "Their own", field.Omit || field.Kind == kit.Hidden
	return field
}
