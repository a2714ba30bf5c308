// Package contacts holds the screens for records of people, and for who has them in their care.
package contacts

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

const module = "contacts"

// Book is the screens for contacts under one section.
type Book struct {
	Section, Path string
	// Kind is the ContactKind that it keeps. Without one it keeps them all.
	Kind string
	// Noun is what it calls one, in lower case. It follows "a", and takes an s in the plural.
	Noun string
	// Action, if set, adds a button to a record's page.
	Action func(p *kit.Page, contact kit.Record) kit.Block
}

var (
	everyone   = Book{Section: "contacts", Path: "/contacts", Noun: "contact"}
	staff      = Book{Section: "staff", Path: "/staff", Kind: "STAFF", Noun: "staff member"}
	volunteers = Book{Section: "volunteers", Path: "/volunteers", Kind: "VOLUNTEER", Noun: "volunteer"}
)

// Routes are the package's screens.
var Routes = slices.Concat(everyone.Routes(), staff.Routes(), volunteers.Routes(), []kit.Route{
	{Path: "/assignments", Screen: assignments, Sections: []string{"assignments"}, Module: module},
	{Path: ownPath, Screen: own, Sections: []string{"activities"}, Module: module},
})

// Routes returns the book's screens.
func (b Book) Routes() []kit.Route {
	section := []string{b.Section}
	return []kit.Route{
		{Path: b.Path, Screen: b.list, Sections: section, Module: module},
		{Path: b.Path + "/new", Screen: b.add, Sections: section, Module: module},
		{Path: b.Path + "/{id}", Screen: b.show, Sections: section, Module: module, Subject: "Contact"},
		{Path: b.Path + "/{id}/edit", Screen: b.edit, Sections: section, Module: module, Subject: "Contact"},
	}
}

// fixed is the argument that keeps a list or a new record to the book's kind.
func (b Book) fixed() kit.Args {
	if b.Kind == "" {
		return nil
	}
	return kit.Args{"kind": b.Kind}
}
