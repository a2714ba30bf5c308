// Package expenses holds the screens for claims and for vendors' bills.
package expenses

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

// book is the screens for one kind of expense.
type book struct {
	section, path string
	// kind is what its form submits, and noun what it calls one.
	kind, noun string
}

var (
	claims = book{section: "expenses", path: "/expenses", kind: "REIMBURSEMENT", noun: "claim"}
	bills  = book{section: "bills", path: "/bills", kind: "BILL", noun: "bill"}
)

// Routes are the package's screens.
var Routes = slices.Concat(claims.routes(), bills.routes())

func (b book) routes() []kit.Route {
	const module = "expenses"
	own := []string{b.section}
	return []kit.Route{
		{Path: b.path, Screen: b.list, Sections: own, Module: module},
		{Path: b.path + "/new", Screen: b.submit, Sections: own, Module: module},
		{Path: b.path + "/{id}", Screen: b.show, Sections: []string{b.section, "queue"}, Module: module, Subject: "Expense"},
		{Path: b.path + "/{id}/edit", Screen: b.edit, Sections: own, Module: module, Subject: "Expense"},
	}
}

func bookOf(expense kit.Record) book {
	if expense.Text("kind") == bills.kind {
		return bills
	}
	return claims
}
