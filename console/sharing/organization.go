package sharing

import (
	"cmp"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

// managed selects an organization, and whether the viewer's rank is high enough in that one.
const managed = `id name manages: can(action: "read", field: "memberCount")`

func organizationUsers(p *kit.Page) kit.View {
	organization := p.Get("organization", p.ID(), managed)
	p.Require(organization.Bool("manages"), "Only this organization's admins manage its people.")
	return kit.View{Title: "People of " + organization.Text("name"), Back: p.Up(), Blocks: []kit.Block{
		members(p, organization, true), addMember(p, organization),
	}}
}

// members lists an organization's people, with the controls or without.
func members(p *kit.Page, organization kit.Record, editable bool) kit.List {
	list := kit.List{
		Caption: "Members", Field: "memberships", Select: "id role createdAt user { name email }" + rights,
		Args: kit.Args{"organizationId": organization.ID()}, Empty: kit.Empty{Title: "Nobody yet"},
		Columns: []kit.Column{
			{Label: "Email", Path: "user.email", Note: "user.name"},
			{Label: "Name", Path: "user.name", ExportOnly: true},
			{Label: "Role", Path: "role", Format: kit.AsRole},
			{Label: "Since", Path: "createdAt", Format: kit.AsDate},
		},
	}
	if !editable {
		return list
	}
	list.Filters = []kit.Field{kit.Search("Search by name or email")}
	list.Actions = func(m kit.Record) []kit.Block {
		who := cmp.Or(m.Text("user.email"), m.Text("user.name"))
		return append(roleButtons("updateMembership", m, organizationRoles(p), who), kit.If(m.Bool("mayRemove"), kit.Form{
			Mutation: "removeMembership", Args: kit.Args{"id": m.ID()}, Submit: "Remove", About: who, Danger: true, Quiet: true,
			Confirm: kit.Sure("They lose all of " + organization.Text("name") + "'s surveys at once, also those that they own. The surveys and their account stay."),
			Done:    who + " is removed.",
		}))
	}
	return list
}

func organizationRoles(p *kit.Page) []kit.Option {
	return slices.DeleteFunc(p.RoleOptions(true), func(o kit.Option) bool { return p.Policy().Role(o.Value).Scope != policy.ScopeOrganization })
}

func addMember(p *kit.Page, organization kit.Record) kit.Block {
	role := kit.Field{Name: "role", Label: "Role", Required: true, Options: organizationRoles(p)}
	if usual := p.Policy().Settings.DefaultRole; usual != nil {
		role.Value = usual.Name
	}
	return kit.If(p.May(policy.Create, policy.Membership), kit.Section{Title: "Add to the organization", Blocks: []kit.Block{kit.Form{
		Mutation: "addMember", Args: kit.Args{"organizationId": organization.ID()}, Fields: personFields(role),
		Submit: "Add to organization", Done: "The person is added.",
	}}})
}
