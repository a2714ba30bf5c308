package people

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

const canMove = ` canMove: can(action: "update", field: "organizationId")`

// memberships makes a panel for each of the person's memberships that the viewer may read.
func memberships(p *kit.Page, name string) []kit.Block {
	if !seesDetails(p) {
		return nil
	}
	selection := `id userId role approvalStatus createdAt organization { id name } locationId location { name } canRemove: can(action: "delete")
		canRole: can(action: "update", field: "role") canLocation: can(action: "update", field: "locationId")` + canDecide + canMove
	if p.AtLeast(policy.Admin) {
		selection += grantsSelection
	}
	var panels []kit.Block
	for _, m := range p.Get("user", p.ID(), "memberships { "+selection+" }").List("memberships") {
		title := p.RoleLabel(m.Text("role"))
		if m.Has("organization") {
			title += " at " + m.Text("organization.name")
		}
		panels = append(panels, kit.Section{Title: title,
			Actions: append(decisions(m, name),
				kit.If(m.Bool("canMove") && m.Has("organization"), kit.Link{Label: "Move", About: "to another organization", Href: m.URL("/memberships/{id}/move")}),
				kit.If(m.Bool("canRemove"), kit.Form{Mutation: "removeMembership", Args: kit.Args{"id": m.ID()}, Submit: "Remove", About: name, Danger: true, Quiet: true,
					Confirm: kit.Sure("They stop being " + title + " at once. Their account, and what they recorded, stay."), Done: "The role is removed.", Next: p.Up().Href})),
			Blocks: append([]kit.Block{
				p.FactsOf(m,
					kit.Column{Label: "Status", Path: "approvalStatus", Format: kit.AsStatus},
					kit.Column{Label: "Location", Path: "location.name", Omit: !m.Has("location")},
					kit.Column{Label: "Since", Path: "createdAt", Format: kit.AsDate}),
				changeForm(p, m, name),
			}, grants(p, m)...),
		})
	}
	return panels
}

func changeForm(p *kit.Page, m kit.Record, name string) kit.Block {
	role, location := roleField(p, m), locationField(p, m)
	if role.Omit && location.Omit {
		return nil
	}
	return kit.Form{Mutation: "updateMembership", Args: kit.Args{"id": m.ID()}, Patch: true, Fields: []kit.Field{role, location},
		Submit: "Save changes", About: "for " + name, Done: "The change is saved.",
		Confirm: func(in kit.Input) []kit.Block { return roleChange(p, name, m.Text("role"), in.Text("role")) }}
}

func roleField(p *kit.Page, m kit.Record) kit.Field {
	current := m.Text("role")
	field := kit.Field{Name: "role", Label: "Role", Group: "Change", Required: true, Value: current}
	field.Options = including(kit.Option{Value: current, Label: p.RoleLabel(current)},
		slices.DeleteFunc(p.RoleOptions(true), func(o kit.Option) bool { return inOrganization(p, o.Value) != inOrganization(p, current) }))
	field.Omit = !m.Bool("canRole") || len(field.Options) < 2
	return field
}

func locationField(p *kit.Page, m kit.Record) kit.Field {
	field := kit.Field{Name: "locationId", Label: "Location", Group: "Change", None: "No location", Value: m.Text("locationId")}
	if m.Bool("canLocation") && m.Has("organization") {
		field.Options = kit.OptionsOf(slices.DeleteFunc(p.All("locations", nil, "id name organizationId"), func(location kit.Record) bool {
			return location.Text("organizationId") != m.Text("organization.id")
		}), "name")
		if field.Value != "" {
			field.Options = including(kit.Option{Value: field.Value, Label: "Their present location"}, field.Options)
		}
	}
	field.Omit = len(field.Options) == 0
	return field
}

// including keeps the present value on offer, so that saving another field does not change it.
func including(present kit.Option, options []kit.Option) []kit.Option {
	if slices.ContainsFunc(options, func(o kit.Option) bool { return o.Value == present.Value }) {
		return options
	}
	return slices.Insert(options, 0, present)
}

func roleChange(p *kit.Page, name, from, to string) []kit.Block {
	if to == "" || to == from {
		return nil
	}
	change := p.Get("roleChange", kit.Args{"from": from, "to": to}, "gains losses")
	listed := func(title, path string) kit.Block {
		entries := change.Texts(path)
		for i, entry := range entries {
			entries[i] = text.Capitalize(entry)
		}
		return kit.Section{Title: title, Blocks: []kit.Block{kit.If(len(entries) > 0, kit.Bullets(entries)), kit.If(len(entries) == 0, kit.Prose("Nothing."))}}
	}
	return []kit.Block{
		kit.Prose(name + " goes from " + p.RoleLabel(from) + " to " + p.RoleLabel(to) + " at once. Below, “you” means them."),
		listed("What they gain", "gains"), listed("What they lose", "losses"),
	}
}

func backTo(m kit.Record) kit.Link {
	return kit.Link{Label: admin.NameOf(m.At("user")), Href: m.URL("/people/{user.id}")}
}

func move(p *kit.Page) kit.View {
	m := p.Get("membership", p.ID(), "user { id name } organization { id name }"+canMove)
	p.Require(m.Bool("canMove") && m.Has("organization"), "You may not move this membership.")
	others := slices.DeleteFunc(p.All("organizations", nil, "id name"), func(o kit.Record) bool { return o.ID() == m.Text("organization.id") })
	return kit.View{Title: "Move to another organization", Back: backTo(m), Narrow: true,
		Intro: "They keep their role, and leave " + m.Text("organization.name") + ". Their location, grants and records do not follow.",
		Blocks: []kit.Block{kit.Form{Mutation: "updateMembership", Args: p.ID(), Submit: "Move", Done: "They are moved.", Next: p.Up().Href, Cancel: backTo(m).Href,
			Fields: []kit.Field{{Name: "organizationId", Label: "New organization", Required: true, Options: kit.OptionsOf(others, "name")}}}},
	}
}
