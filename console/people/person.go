package people

import (
	"net/url"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
)

var detailFields = []kit.Field{
	{Name: "firstName", Label: "First name"},
	{Name: "lastName", Label: "Last name"},
	{Name: "email", Label: "Email", Kind: kit.Email, Required: true, Hint: "A new address takes effect once it is confirmed, by a link that we send there."},
	{Name: "phone", Label: "Phone", Kind: kit.Phone},
}

// readUser also asks, as "edit_" and the field's name, which details the viewer may change.
func readUser(p *kit.Page) kit.Record {
	selection := `id name firstName lastName createdAt canDelete: can(action: "delete")`
	if seesDetails(p) {
		selection += " email phone"
	}
	for _, field := range detailFields {
		selection += " edit_" + field.Name + `: can(action: "update", field: "` + field.Name + `")`
	}
	return p.Get("user", p.ID(), selection)
}

func isViewer(p *kit.Page, userID any) bool { return userID == p.Viewer.Text("user.id") }

func seesDetails(p *kit.Page) bool { return p.AtLeast(policy.Manager) || isViewer(p, p.ID()["id"]) }

func editable(user kit.Record) []kit.Field {
	var fields []kit.Field
	for _, field := range detailFields {
		if field.Value = user.Text(field.Name); user.Bool("edit_" + field.Name) {
			fields = append(fields, field)
		}
	}
	return fields
}

func person(p *kit.Page) kit.View {
	user := readUser(p)
	name := admin.NameOf(user)
	mayAdd := p.HasSection("people") && !isViewer(p, user.ID()) && user.Has("email") && mayCreate(p, policy.Membership) &&
		(p.SpansOrganizations() || p.Policy().Settings.MembershipsPerOrganization > 1)
	return kit.View{
		Title: name, Back: p.Up(),
		Actions: []kit.Block{
			kit.If(len(editable(user)) > 0, kit.Link{Label: "Edit details", Href: user.URL("/people/{id}/edit")}),
			kit.If(mayAdd, kit.Link{Label: "Add a role", Href: "/people/new?email=" + url.QueryEscape(user.Text("email"))}),
			kit.If(user.Bool("canDelete"), kit.Form{Mutation: "deleteUser", Args: p.ID(), Submit: "Delete account", About: "of " + name, Danger: true, Quiet: true,
				Confirm: func(kit.Input) []kit.Block {
					return admin.Consequences(p, "userDeletion", "The account and all its roles are deleted, and cannot be brought back. What they recorded for an organization stays, and so does the audit log.")
				},
				Done: "The account is deleted.", Next: p.Up().Href}),
		},
		Blocks: slices.Concat(
			[]kit.Block{p.FactsOf(user,
				kit.Column{Label: "Email", Path: "email", Omit: !seesDetails(p)},
				kit.Column{Label: "Phone", Path: "phone", Omit: !seesDetails(p)},
				kit.Column{Label: "Account created", Path: "createdAt", Format: kit.AsDate})},
			memberships(p, name),
			[]kit.Block{admin.History(p, user.ID())},
		),
	}
}

func edit(p *kit.Page) kit.View {
	user := readUser(p)
	back := kit.Link{Label: admin.NameOf(user), Href: user.URL("/people/{id}")}
	p.Require(len(editable(user)) > 0, "You may not change this person's details.")
	return kit.View{Title: "Edit details", Back: back, Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "updateUser", Args: p.ID(), Patch: true, Fields: editable(user), Done: "The details are saved.", Next: back.Href, Cancel: back.Href},
	}}
}
