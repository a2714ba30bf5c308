package account

import (
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func signIn(p *kit.Page) kit.View {
	if p.SignedIn() {
		return kit.View{Redirect: p.Next("/")}
	}
	enter := func(credentials kit.Input) (kit.Record, error) {
		session, err := p.Mutate("signIn", credentials, "refreshToken")
		if fault.Is(err, fault.NotApproved) {
			p.Flash(fault.From(err).Message)
			p.GoTo("/waiting")
			return session, nil
		}
		if err != nil {
			return session, err
		}
		p.GoTo(p.Next("/"))
		return session, p.Enter(session)
	}
	var demo kit.Row
	for _, account := range p.DemoAccounts() {
		demo = append(demo, kit.Form{Name: account.Email, Submit: account.Label, Quiet: true, Do: func(kit.Input) (kit.Record, error) {
			return enter(kit.Input{"email": account.Email, "password": account.Password})
		}})
	}
	settings := p.Policy().Settings
	return kit.View{Title: "Sign in", Narrow: true, Blocks: []kit.Block{
		kit.Form{Name: "sign-in", Submit: "Sign in", Do: enter, Fields: []kit.Field{
			emailField, {Name: "password", Label: "Password", Kind: kit.Password, Required: true},
		}},
		openIDButton(p),
		kit.Row{
			kit.Link{Label: "Forgot your password?", Href: p.Entry("/forgot")},
			kit.If(settings.SignUp != nil || settings.Founder != nil, kit.Link{Label: "Create an account", Href: p.Entry("/sign-up")}),
		},
		kit.If(len(demo) > 0, kit.Section{Title: "Try the demo", Intro: "Sign in as one of these made-up people.", Blocks: []kit.Block{demo}}),
	}}
}

func waiting(*kit.Page) kit.View {
	return kit.View{Title: "Waiting for approval", Narrow: true, Blocks: []kit.Block{
		kit.Prose("Someone in your organization has to approve you before you can sign in. If you expected to be in by now, ask them."),
		kit.Link{Label: "Try signing in", Href: "/sign-in", Primary: true},
	}}
}

func signOut(p *kit.Page) kit.View {
	return kit.View{Title: "Sign out", Narrow: true, Blocks: []kit.Block{signOutForm(p, "sign-out", "Sign out", false)}}
}

func signOutForm(p *kit.Page, name, label string, everywhere bool) kit.Form {
	return kit.Form{Name: name, Submit: label, Next: p.Entry("/sign-in"), Done: "You are signed out.", Do: func(kit.Input) (kit.Record, error) {
		result, err := p.Call("signOut", kit.Args{"everywhere": everywhere})
		if err == nil {
			p.Leave()
		}
		return result, err
	}}
}
