package account

import (
	"strings"

	"github.com/fieldgate/fieldgate/console/kit"
)

func signUp(p *kit.Page) kit.View {
	settings := p.Policy().Settings
	if settings.SignUp == nil && settings.Founder == nil {
		return kit.View{Title: "Sign-up is by invitation", Narrow: true, Blocks: []kit.Block{kit.Prose("Ask your organization to invite you.")}}
	}
	// One list holds both the organization and the location, so that it needs no script.
	var places []kit.Option
	for _, option := range p.Get("signUpOptions", nil, "organization { id name } locations { id name }").List("") {
		id, name := option.Text("organization.id"), option.Text("organization.name")
		for _, location := range option.List("locations") {
			places = append(places, kit.Option{Value: id + " " + location.ID(), Label: name + ": " + location.Text("name")})
		}
		if len(option.List("locations")) == 0 {
			places = append(places, kit.Option{Value: id, Label: name})
		}
	}
	form := kit.Form{Name: "sign-up", Submit: "Create account", Next: p.Entry("/sign-in"), Cancel: p.Entry("/sign-in"),
		Done: "Thank you. We have sent a message to your address.",
		Fields: []kit.Field{
			firstNameField, lastNameField, emailField, phoneField,
			{Name: "organizationId", Label: "Where you will take part", Options: places, Required: settings.Founder == nil, Omit: len(places) == 0},
			{Name: "organizationName", Label: "Name of your new organization", Required: settings.SignUp == nil, Omit: settings.Founder == nil},
			newPassword("password", "Password"),
		},
		Do: func(in kit.Input) (kit.Record, error) {
			if organization, location, both := strings.Cut(in.Text("organizationId"), " "); both {
				in["organizationId"], in["locationId"] = organization, location
			}
			if settings.ApprovalRequired && in["organizationName"] == nil {
				p.GoTo("/waiting")
			}
			return p.Call("signUp", in)
		},
	}
	return kit.View{Title: "Create an account", Narrow: true, Blocks: []kit.Block{form}}
}
