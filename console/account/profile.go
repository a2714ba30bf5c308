package account

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

func profile(p *kit.Page) kit.View {
	me := p.Get("viewer", nil, `user { id firstName lastName email phone emailVerified
		canFirstName: can(action: "update", field: "firstName") canLastName: can(action: "update", field: "lastName")
		canEmail: can(action: "update", field: "email") canPhone: can(action: "update", field: "phone") }`).At("user")
	email := emailField
	email.Hint = "A new address takes effect once you confirm it, by a link that we send there."
	var editable []kit.Field
	var fixed []kit.Column
	for _, field := range []kit.Field{firstNameField, lastNameField, email, phoneField} {
		if field.Value = me.Text(field.Name); me.Bool("can" + text.Capitalize(field.Name)) {
			editable = append(editable, field)
		} else {
			fixed = append(fixed, kit.Column{Label: field.Label, Path: field.Name})
		}
	}
	return kit.View{Title: "Your profile", Narrow: true, Blocks: []kit.Block{
		kit.If(!me.Bool("emailVerified"), kit.Notice{Tone: kit.Waiting, Text: "Your address is not confirmed yet.",
			Action: kit.Form{Mutation: "requestEmailVerification", Submit: "Send a new link", Quiet: true, Done: "A link is on its way."}}),
		kit.If(len(fixed) > 0, p.FactsOf(me, fixed...)),
		kit.If(len(editable) > 0, kit.Form{Mutation: "updateUser", Args: kit.Args{"id": me.ID()}, Patch: true, Fields: editable, Done: "Your profile is saved."}),
		kit.If(p.Viewer.Has("memberships.0"), kit.Section{Title: "Your roles", Blocks: []kit.Block{
			p.TableOf("Your roles", p.Viewer.List("memberships"), []kit.Column{
				{Label: "Role", Path: "role", Format: kit.AsRole},
				{Label: "Organization", Path: "organization.name", Note: "location.name"},
				{Label: "Status", Path: "approvalStatus", Format: kit.AsStatus},
			}, nil),
		}}),
	}}
}

func password(*kit.Page) kit.View {
	return kit.View{Title: "Change your password", Intro: "You stay signed in here, and are signed out everywhere else.", Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "changePassword", Submit: "Change password", Done: "Your password is changed.", Fields: []kit.Field{
			{Name: "current", Label: "Current password", Kind: kit.Password, Required: true}, newPassword("new", "New password"),
		}},
	}}
}
