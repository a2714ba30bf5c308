package activities

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func show(p *kit.Page) kit.View {
	fields, oversees := selection(p), parts.Oversees(p)
	if oversees {
		fields += " createdBy { name } approvedBy { name }"
	}
	activity := p.Get("activity", p.ID(), fields)
	which := about(p, activity)
	facts := slices.DeleteFunc(columns(p), func(c kit.Column) bool { return c.Label == "Date" || c.Label == "Minutes" })
	return kit.View{
		Title: "Activity of " + p.Show(activity, "date", kit.AsDate).Text, Back: p.Up(),
		Actions: []kit.Block{
			parts.Review(activity, "reviewActivity", "APPROVED", which),
			parts.Review(activity, "reviewActivity", "REJECTED", which),
			parts.Review(activity, "reviewActivity", "PENDING", which),
			editLink(p, activity),
			kit.If(activity.Bool("mayDelete"), kit.Form{
				Mutation: "deleteActivity", Args: p.ID(), Submit: "Delete", About: which, Danger: true, Quiet: true,
				Confirm: kit.Sure("It will no longer count in any total. This cannot be undone."), Done: "The activity is deleted.", Next: p.Up().Href,
			}),
		},
		Blocks: []kit.Block{p.FactsOf(activity, append(facts, parts.Status,
			kit.Column{Label: "Registered by", Path: "createdBy.name", Omit: !activity.Has("createdBy")},
			kit.Column{Label: "Approved by", Path: "approvedBy.name", Omit: !activity.Has("approvedBy")},
		)...)},
	}
}

func edit(p *kit.Page) kit.View {
	activity := p.Get("activity", p.ID(), "id date minutes kind note"+parts.Permissions)
	p.Require(activity.Bool("mayEdit"), "You may not change this activity. Once it has been reviewed, it has to be reopened first.")
	fields := details()
	for i := range fields {
		fields[i].Value = activity.Text(fields[i].Name)
	}
	back := activity.URL("/activities/{id}")
	return kit.View{Title: "Edit the activity", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Mutation: "updateActivity", Args: p.ID(), Patch: true, Fields: append(fields, notADuplicate(p)),
		Cancel: back, Next: back, Done: "The activity is saved.",
	}}}
}
