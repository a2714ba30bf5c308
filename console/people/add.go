package people

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

var emailField = kit.Field{Name: "email", Label: "Email", Kind: kit.Email, Required: true}

func mayCreate(p *kit.Page, subject string) bool {
	return p.AtLeast(policy.Manager) && len(p.RoleOptions(true)) > 0 && p.May(policy.Create, subject)
}

func add(p *kit.Page) kit.View {
	p.Require(mayCreate(p, policy.Membership), "Your role may not add people.")
	email := emailField
	email.Value = p.Param("email")
	form := offerRole(p, policy.Membership, "addMember", "userId", email,
		kit.Field{Name: "firstName", Label: "First name"}, kit.Field{Name: "lastName", Label: "Last name"}, kit.Field{Name: "phone", Label: "Phone", Kind: kit.Phone})
	form.Submit, form.Done, form.Next = "Add person", "The person is added.", "/people/{userId}"
	return kit.View{Title: "Add a person", Back: p.Up(), Narrow: true, Blocks: []kit.Block{form},
		Intro: "Someone new is mailed a link to set a password. An existing account keeps its name and password."}
}

func invite(p *kit.Page) kit.View {
	p.Require(mayCreate(p, policy.Invitation), "Your role may not invite people.")
	form := offerRole(p, policy.Invitation, "invite", "id", emailField)
	form.Submit, form.Done, form.Next = "Send invitation", "The invitation is on its way.", p.Up().Href
	return kit.View{Title: "Invite by email", Intro: "They join by a link that works for seven days.", Back: p.Up(), Narrow: true, Blocks: []kit.Block{form}}
}

// offerRole is a form that names a person, and then a role and where it is held.
func offerRole(p *kit.Page, subject, mutation, selection string, who ...kit.Field) kit.Form {
	role := kit.Field{Name: "role", Label: "Role", Required: true, Options: p.RoleOptions(true)}
	if usual := p.Policy().Settings.DefaultRole; usual != nil && slices.ContainsFunc(role.Options, func(o kit.Option) bool { return o.Value == usual.Name }) {
		role.Value = usual.Name
	}
	organization, location := p.OrganizationFieldFor(subject), p.LocationField("")
	if slices.ContainsFunc(role.Options, func(o kit.Option) bool { return !inOrganization(p, o.Value) }) {
		organization.Required, organization.Hint = false, "Needed for a role that is held in one organization."
	}
	if !p.SpansOrganizations() {
		location.Value = p.WorkingLocation()
	}
	return kit.Form{Name: mutation, Fields: append(who, role, organization, location), Cancel: p.Up().Href,
		Do: func(in kit.Input) (kit.Record, error) {
			// Left out, these would default to the viewer's own.
			if !location.Omit && in.Text("locationId") == "" {
				in["locationId"] = nil
			}
			if !inOrganization(p, in.Text("role")) {
				in["organizationId"], in["locationId"] = nil, nil
			}
			return p.Mutate(mutation, kit.Args{"input": in}, selection)
		}}
}

func inOrganization(p *kit.Page, role string) bool {
	known := p.Policy().Role(role)
	return known == nil || known.Scope == policy.ScopeOrganization
}
