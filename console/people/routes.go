// Package people holds the screens about other people: their memberships, grants and invitations.
package people

import (
	"github.com/fieldgate/fieldgate/console/kit"
)

// aboutPeople are the sections whose lists lead to a person.
var aboutPeople = []string{"people", "approvals"}

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/people", Screen: list, Sections: []string{"people"}},
	{Path: "/people/new", Screen: add, Sections: []string{"people"}},
	{Path: "/people/{id}", Screen: person, Sections: aboutPeople, Subject: "User"},
	{Path: "/people/{id}/edit", Screen: edit, Sections: aboutPeople, Subject: "User"},
	{Path: "/memberships/{id}/move", Screen: move, Sections: aboutPeople, Subject: "Membership"},
	{Path: "/memberships/{id}/grant", Screen: addGrant, Sections: aboutPeople, Subject: "Membership"},
	{Path: "/approvals", Screen: approvals, Sections: []string{"approvals"}},
	{Path: "/invitations", Screen: invitations, Sections: []string{"invitations"}},
	{Path: "/invitations/new", Screen: invite, Sections: []string{"invitations", "people"}},
}
