package kit

import (
	"cmp"
	"html/template"
	"net/url"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// frame is what surrounds a view.
type frame struct {
	View
	Actions, Body     template.HTML
	Flash, Problem    string
	Name, Role, Place string
	Unread            int
	Navigation        []navigationGroup
	Switch            Choices
	// Organizations is a platform role's selector.
	Organizations []Option
	Selected      string
	Look          *Look
}

type navigationGroup struct {
	Label string
	Links []Link
}

func (p *Page) frame(view View) frame {
	f := frame{View: view, Flash: p.takeFlash(), Name: p.Viewer.Text("user.name"), Unread: p.unread}
	if p.Policy().HasModule(OfflineModule) {
		f.Scripts = slices.Concat(OfflineScripts, f.Scripts)
	}
	if front := p.front(); front != nil {
		f.Look = new(front.Look(p))
		return f
	}
	context := p.Viewer.At("context")
	if !context.Has("role") {
		return f
	}
	f.Role, f.Place = p.RoleLabel(context.Text("role")), placeOf(context)
	if p.Policy().Settings.Combined && len(p.Viewer.List("memberships")) > 1 && !p.AtLeast(policy.Platform) {
		f.Role, f.Place = "", ""
	}
	for _, section := range p.Sections() {
		group := slices.IndexFunc(f.Navigation, func(g navigationGroup) bool { return g.Label == section.Text("group") })
		if group < 0 {
			group, f.Navigation = len(f.Navigation), append(f.Navigation, navigationGroup{Label: section.Text("group")})
		}
		current := section.Text("key") == p.section().Text("key")
		f.Navigation[group].Links = append(f.Navigation[group].Links, Link{Label: section.Text("label"), Href: section.Text("path"), Primary: current})
	}
	if contexts := p.Contexts(); len(contexts) > 1 {
		for _, membership := range contexts {
			f.Switch = append(f.Switch, p.SwitchTo(membership))
		}
	}
	if p.AtLeast(policy.Platform) {
		f.Organizations = append([]Option{{"", "All organizations"}}, OptionsOf(p.All("organizations", nil, "id name"), "name")...)
		f.Selected, f.Place = context.Text("organization.id"), cmp.Or(f.Place, "All organizations")
	}
	return f
}

func placeOf(membership Record) string {
	parts := []string{membership.Text("organization.name"), membership.Text("location.name")}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// SwitchTo is the button that makes one of the viewer's memberships their context.
func (p *Page) SwitchTo(membership Record) Choice {
	choice := Choice{
		Label: p.RoleLabel(membership.Text("role")), Detail: placeOf(membership), Current: membership.ID() == p.Viewer.Text("context.membership.id"),
		Action: "/choose", Form: "choose", Name: "membershipId", Value: membership.ID(),
	}
	// Only the first choice after signing in goes on to the page that was asked for. A switch lands on the new role's home.
	if next := p.Next(""); next != "" && !p.Viewer.Has("context") {
		choice.Action += "?next=" + url.QueryEscape(next)
	}
	return choice
}
