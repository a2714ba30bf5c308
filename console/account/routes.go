// Package account holds the screens about one's own account.
package account

import "github.com/fieldgate/fieldgate/console/kit"

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/{$}", Screen: home, Audience: kit.InContext},
	{Path: "/sign-in", Screen: signIn, Audience: kit.Anyone},
	{Path: "/sign-up", Screen: signUp, Audience: kit.Anyone},
	{Path: "/waiting", Screen: waiting, Audience: kit.Anyone},
	{Path: "/forgot", Screen: forgot, Audience: kit.Anyone},
	{Path: "/reset", Screen: reset, Audience: kit.Anyone},
	{Path: "/verify", Screen: verify, Audience: kit.Anyone},
	{Path: "/invitation", Screen: invitation, Audience: kit.Anyone},
	{Path: "/choose", Screen: choose, Audience: kit.SignedIn},
	{Path: "/sign-out", Screen: signOut, Audience: kit.SignedIn},
	{Path: "/profile", Screen: profile, Audience: kit.InContext},
	{Path: "/password", Screen: password, Audience: kit.SignedIn},
	{Path: "/sessions", Screen: sessions, Audience: kit.SignedIn},
	{Path: "/notifications", Screen: notifications, Audience: kit.SignedIn},
}

func home(p *kit.Page) kit.View { return kit.View{Redirect: p.Home()} }

var (
	emailField     = kit.Field{Name: "email", Label: "Email", Kind: kit.Email, Required: true, Autocomplete: "username"}
	firstNameField = kit.Field{Name: "firstName", Label: "First name", Autocomplete: "given-name"}
	lastNameField  = kit.Field{Name: "lastName", Label: "Last name", Autocomplete: "family-name"}
	phoneField     = kit.Field{Name: "phone", Label: "Phone", Kind: kit.Phone, Autocomplete: "tel"}
)

func newPassword(name, label string) kit.Field {
	return kit.Field{Name: name, Label: label, Kind: kit.NewPassword, Required: true, Hint: "At least 8 characters. A few words together work well."}
}
