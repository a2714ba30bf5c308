// Package admin holds the screens for access, organizations, locations and the audit log.
package admin

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/access", Screen: access, Sections: []string{"access"}},
	{Path: "/audit", Screen: auditLog, Sections: []string{"audit"}},
	{Path: "/organizations", Screen: organizations, Sections: []string{"organizations"}},
	{Path: "/organizations/new", Screen: newOrganization, Sections: []string{"organizations"}},
	{Path: "/organizations/{id}", Screen: organization, Sections: []string{"organizations"}, Subject: "Organization"},
	{Path: "/organizations/{id}/hand-over", Screen: handOver, Sections: []string{"organizations"}, Subject: "Organization"},
	{Path: "/locations", Screen: locations, Sections: []string{"locations"}},
	{Path: "/locations/new", Screen: newLocation, Sections: []string{"locations"}},
	{Path: "/locations/{id}", Screen: location, Sections: []string{"locations"}, Subject: "Location"},
}

// longestPicker caps a drop-down list of people. Anyone beyond it is reached from their own page.
const longestPicker = 200

// NameOf names a user, who may not have given a name yet.
func NameOf(user kit.Record) string {
	if name := user.Text("name"); name != "" && name != text.Unnamed {
		return name
	}
	return cmp.Or(user.Text("email"), "Unnamed person")
}

func nameField(value string) kit.Field {
	return kit.Field{Name: "name", Label: "Name", Value: value, Required: true}
}

func editLink(pattern string) func(kit.Record) []kit.Block {
	return func(row kit.Record) []kit.Block {
		return []kit.Block{kit.If(row.Bool("canUpdate") || row.Bool("canDelete"), kit.Link{Label: "Edit", About: row.Text("name"), Href: row.URL(pattern)})}
	}
}

const rights = ` canUpdate: can(action: "update") canDelete: can(action: "delete")`
