// Package console is the web console. It is a client of the GraphQL executor, in process,
// so it can do nothing that the API would refuse. Each subpackage holds one area's screens.
package console

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/account"
	"github.com/fieldgate/fieldgate/console/activities"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/bank"
	"github.com/fieldgate/fieldgate/console/books"
	"github.com/fieldgate/fieldgate/console/contacts"
	"github.com/fieldgate/fieldgate/console/dashboard"
	"github.com/fieldgate/fieldgate/console/expenses"
	"github.com/fieldgate/fieldgate/console/giving"
	"github.com/fieldgate/fieldgate/console/home"
	"github.com/fieldgate/fieldgate/console/imports"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/offline"
	"github.com/fieldgate/fieldgate/console/outreach"
	"github.com/fieldgate/fieldgate/console/people"
	"github.com/fieldgate/fieldgate/console/progress"
	"github.com/fieldgate/fieldgate/console/referrals"
	"github.com/fieldgate/fieldgate/console/settings"
	"github.com/fieldgate/fieldgate/console/sharing"
	"github.com/fieldgate/fieldgate/console/surveys"
)

// Routes lists every screen.
func Routes() []kit.Route {
	screens := slices.Concat(
		account.Routes,
		activities.Routes,
		books.Routes,
		settings.Routes,
		contacts.Routes,
		expenses.Routes,
		giving.Routes,
		home.Routes,
		dashboard.Routes,
		outreach.Routes,
		people.Routes,
		imports.Routes,
		bank.Routes,
		admin.Routes,
		surveys.Routes,
		sharing.Routes,
		progress.Routes,
		referrals.Routes,
	)
	return append(screens, offline.Routes(screens)...)
}
