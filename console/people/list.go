package people

import (
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
)

func list(p *kit.Page) kit.View {
	detailed, selection := p.AtLeast(policy.Manager), "id name"
	filters := []kit.Field{kit.Search("Search")}
	located := false
	if detailed {
		selection += " email phone memberships { role approvalStatus organization { name } location { name } }"
		location := p.LocationFilter()
		located = len(location.Options) > 0
		filters = append(filters, kit.Field{Name: "role", Label: "Role", Options: p.RoleOptions(false)}, location,
			kit.Field{Name: "approvalStatus", Label: "Status", Options: p.EnumOptions("ApprovalStatus"), Omit: !p.Policy().Settings.ApprovalRequired})
	}
	return kit.View{
		Title: p.Title(),
		Actions: []kit.Block{
			kit.If(mayCreate(p, policy.Invitation), kit.Link{Label: "Invite by email", Href: "/invitations/new"}),
			kit.If(mayCreate(p, policy.Membership), kit.Link{Label: "Import a roster", Href: "/people/import"}),
			kit.If(mayCreate(p, policy.Membership), kit.Link{Label: "Add a person", Href: "/people/new", Primary: true}),
		},
		Blocks: []kit.Block{kit.List{
			Caption: "People", Field: "users", Args: kit.Args{"orderBy": "NAME"}, Select: selection, Filters: filters,
			Columns: []kit.Column{
				{Label: "Name", Cell: func(user kit.Record) kit.Cell { return kit.Cell{Text: admin.NameOf(user)} }, Link: "/people/{id}", Note: "email"},
				{Label: "Email", Path: "email", ExportOnly: true, Omit: !detailed},
				{Label: "Phone", Path: "phone", ExportOnly: true, Omit: !detailed},
				{Label: "Role", Cell: ofMemberships(p, "role", kit.AsRole), Omit: !detailed},
				{Label: "Organization", Cell: ofMemberships(p, "organization.name", nil), Omit: !detailed || !p.SpansOrganizations()},
				{Label: "Location", Cell: ofMemberships(p, "location.name", nil), Omit: !located},
				{Label: "Status", Cell: ofMemberships(p, "approvalStatus", kit.AsStatus), Omit: !detailed},
			},
		}},
	}
}

// ofMemberships shows one value where a person's memberships agree, and otherwise a line for each.
func ofMemberships(p *kit.Page, path string, format kit.Format) func(kit.Record) kit.Cell {
	return func(user kit.Record) kit.Cell {
		var cell kit.Cell
		var lines []string
		for _, membership := range user.List("memberships") {
			cell = p.Show(membership, path, format)
			lines = append(lines, cell.Text)
		}
		if !slices.ContainsFunc(lines, func(line string) bool { return line != cell.Text }) {
			return cell
		}
		for i, line := range lines {
			if line == "" {
				lines[i] = "—"
			}
		}
		return kit.Cell{Text: strings.Join(lines, "\n"), Exact: strings.Join(lines, ", ")}
	}
}
