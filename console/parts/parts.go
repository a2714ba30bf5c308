// Package parts holds the fields, columns and buttons that the screens for activities, contacts and expenses share.
package parts

import (
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Permissions selects what the viewer may do to a row, as mayEdit and mayDelete.
const Permissions = ` mayEdit: can(action: "update") mayDelete: can(action: "delete") `

// Reviewable selects a row's status, and mayReview.
const Reviewable = ` status mayReview: can(action: "approve") `

// Status is the column for an approval status.
var Status = kit.Column{Label: "Status", Path: "status", Format: kit.AsStatus}

// Period returns the filters for a first and a last day.
func Period() []kit.Field {
	return []kit.Field{{Name: "from", Label: "From", Kind: kit.Date}, {Name: "to", Label: "To", Kind: kit.Date}}
}

// StatusFilter picks an approval status.
func StatusFilter(p *kit.Page, value string) kit.Field {
	return kit.Field{Name: "status", Label: "Status", Value: value, Options: p.EnumOptions("ApprovalStatus")}
}

// Oversees reports whether the viewer's rank is one that sees other people by name.
func Oversees(p *kit.Page) bool { return p.AtLeast(policy.Manager) }

// Person selects a row's user, for a viewer who oversees others.
func Person(p *kit.Page) string {
	if Oversees(p) {
		return " user { name } "
	}
	return ""
}

// Members offers the people whom the viewer may read. Namesakes are told apart by their address.
func Members(p *kit.Page) []kit.Option {
	args, selection := kit.Args{"orderBy": "NAME"}, "id name"
	if Oversees(p) {
		args["filter"], selection = kit.Args{"approvalStatus": "APPROVED"}, "id name email"
	}
	people, named := p.All("users", args, selection), map[string]int{}
	for _, person := range people {
		named[person.Text("name")]++
	}
	options := kit.OptionsOf(people, "name")
	for i, person := range people {
		if name := person.Text("name"); (named[name] > 1 || name == text.Unnamed) && person.Has("email") {
			options[i].Label += " (" + person.Text("email") + ")"
		}
	}
	return options
}

// Place selects what PlaceColumns shows.
const Place = " organization { name } location { name } "

// PlaceColumns say where a row belongs. Each is kept to CSV where the viewer has only one to see.
func PlaceColumns(p *kit.Page) []kit.Column {
	locations := p.LocationField("")
	return []kit.Column{
		{Label: "Organization", Path: "organization.name", ExportOnly: !p.SpansOrganizations()},
		{Label: "Location", Path: "location.name", Omit: locations.Omit, ExportOnly: len(locations.Options) < 2},
	}
}

// LocationField asks where a new row belongs. Someone who works at one location is not asked, but the form
// still names it, so that a form sent late does not follow them to another.
func LocationField(p *kit.Page) kit.Field {
	own := p.Viewer.Text("context.location.id")
	if own != "" && !p.AtLeast(policy.Admin) && !p.Policy().Settings.Combined {
		return kit.Field{Name: "locationId", Kind: kit.Hidden, Value: own}
	}
	return p.LocationField(own)
}

// Review is the button that gives a row a status, for someone who may. The row is selected with Reviewable.
func Review(row kit.Record, mutation, status, about string) kit.Block {
	words := map[string][2]string{"APPROVED": {"Approve", "Approved"}, "REJECTED": {"Reject", "Rejected"}, "PENDING": {"Reopen", "Reopened"}}[status]
	decided := row.Text("status") != "PENDING"
	return kit.If(row.Bool("mayReview") && decided == (status == "PENDING"), kit.Form{
		Mutation: mutation, Args: kit.Args{"id": row.ID(), "status": status},
		Submit: words[0], About: about, Quiet: status != "APPROVED", Done: words[1] + " " + about + ".",
	})
}
