// Package contacts holds the screens for records of people, and for who has them in their care.
package contacts

import "github.com/fieldgate/fieldgate/console/kit"

const module = "contacts"

// Book is the screens for contacts under one section.
type Book struct {
	Section, Path string
	// Kind is the ContactKind that it keeps. Without one it keeps them all.
	Kind string
	// Noun is what it calls one, in lower case. It follows "a", and takes an s in the plural.
	Noun string
}

var everyone = Book{Section: "contacts", Path: "/contacts", Noun: "contact"}

// Routes are the package's screens.
var Routes = append(everyone.Routes(),
	kit.Route{Path: "/assignments", Screen: assignments, Sections: []string{"assignments"}, Module: module},
)

// Routes returns the book's screens.
func (b Book) Routes() []kit.Route {
	own := []string{b.Section}
	return []kit.Route{
		{Path: b.Path, Screen: b.list, Sections: own, Module: module},
		{Path: b.Path + "/new", Screen: b.add, Sections: own, Module: module},
		{Path: b.Path + "/{id}", Screen: b.show, Sections: own, Module: module, Subject: "Contact"},
		{Path: b.Path + "/{id}/edit", Screen: b.edit, Sections: own, Module: module, Subject: "Contact"},
	}
}

// fixed is the argument that keeps a list or a new record to the book's kind.
func (b Book) fixed() kit.Args {
	if b.Kind == "" {
		return nil
	}
	return kit.Args{"kind": b.Kind}
}
