package account

import "github.com/fieldgate/fieldgate/console/kit"

// Opening a mailed link changes nothing until its form is sent, since mail scanners open links too.

func forgot(p *kit.Page) kit.View {
	return kit.View{Title: "Reset your password", Intro: "We will mail you a link to choose a new one.", Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "requestPasswordReset", Fields: []kit.Field{emailField}, Submit: "Send the link", Cancel: p.Entry("/sign-in"),
			Next: p.Entry("/sign-in"), Done: "If that address has an account, a link is on its way."},
	}}
}

func reset(p *kit.Page) kit.View {
	return kit.View{Title: "Choose a password", Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "resetPassword", Args: kit.Args{"token": p.Param("token")}, Fields: []kit.Field{newPassword("password", "New password")},
			Submit: "Save password", Next: "/sign-in", Done: "Your password is saved. Sign in with it."},
		kit.Links{{Label: "Ask for a new link", Href: "/forgot"}},
	}}
}

func verify(p *kit.Page) kit.View {
	return kit.View{Title: "Confirm your address", Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "verifyEmail", Args: kit.Args{"token": p.Param("token")}, Submit: "Confirm", Next: "/", Done: "Your address is confirmed.",
			Fields: []kit.Field{{Name: "password", Label: "Your password", Kind: kit.Password, Required: true, Omit: p.SignedIn()}}},
		kit.If(!p.SignedIn(), kit.Links{{Label: "I do not know the password", Href: "/forgot"}}),
	}}
}

func invitation(p *kit.Page) kit.View {
	password := newPassword("password", "Password")
	password.Required, password.Hint = false, "Choose one of at least 8 characters. If you already have an account, give its password."
	return kit.View{Title: "Accept your invitation", Intro: "If you already have an account, your name and password stay as they are.", Narrow: true, Blocks: []kit.Block{
		kit.Form{Mutation: "acceptInvitation", Args: kit.Args{"token": p.Param("token")}, Fields: []kit.Field{firstNameField, lastNameField, password},
			Submit: "Accept", Next: "/", Done: "You have accepted the invitation."},
	}}
}
