package expenses

import (
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func (b book) list(p *kit.Page) kit.View {
	// Someone with no page for bills finds those that they may read among the claims.
	var args kit.Args
	if p.HasSection(bills.section) {
		args = kit.Args{"kind": b.kind}
	}
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "Expense"), kit.Link{Label: "Submit a " + b.noun, Href: b.path + "/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: p.Title(), Field: "expenses", Args: args, Select: selection(p),
			Filters: slices.Concat([]kit.Field{kit.Search("Search")}, parts.Period(), []kit.Field{parts.StatusFilter(p, "")}),
			Columns: append(b.columns(p), parts.Status, kit.Column{Label: "Comment", Path: "comment", ExportOnly: true}),
			Empty:   kit.Empty{Title: "No " + b.noun + "s yet"},
			Actions: func(expense kit.Record) []kit.Block { return []kit.Block{b.editLink(expense)} },
		}},
	}
}

// Pending lists the expenses that wait for a decision.
func Pending(p *kit.Page) kit.List {
	columns := claims.columns(p)
	columns[0] = kit.Column{Label: "For", Cell: func(expense kit.Record) kit.Cell {
		return kit.Cell{Text: expense.Text("description"), Href: pageOf(expense)}
	}}
	return kit.List{
		Caption: "Pending expenses", Field: "expenses", Args: kit.Args{"status": "PENDING"}, Select: selection(p),
		Columns: columns, Empty: kit.Empty{Title: "No expenses are waiting"},
		Actions: func(expense kit.Record) []kit.Block {
			return []kit.Block{
				parts.Review(expense, "reviewExpense", "APPROVED", about(expense)),
				kit.If(expense.Bool("mayReview"), kit.Link{Label: "Review", About: about(expense), Href: pageOf(expense)}),
			}
		},
	}
}

func pageOf(expense kit.Record) string { return expense.URL(bookOf(expense).path + "/{id}") }

func selection(p *kit.Page) string {
	return "id kind date amount description payee comment" + parts.Person(p) + parts.Place + parts.Permissions + parts.Reviewable
}

func (b book) columns(p *kit.Page) []kit.Column {
	return append([]kit.Column{
		{Label: "For", Path: "description", Link: b.path + "/{id}"},
		{Label: "Date", Path: "date", Format: kit.AsDate},
		{Label: "Pay to", Omit: !parts.Oversees(p) && b == claims, Cell: func(expense kit.Record) kit.Cell {
			if bookOf(expense) == bills {
				return kit.Cell{Text: expense.Text("payee")}
			}
			return kit.Cell{Text: expense.Text("user.name")}
		}},
		{Label: "Amount", Path: "amount", Format: kit.AsNumber},
	}, parts.PlaceColumns(p)...)
}

func (b book) editLink(expense kit.Record) kit.Block {
	return kit.If(editable(expense, "mayEdit"), kit.Link{Label: "Edit", About: about(expense), Href: expense.URL(b.path + "/{id}/edit")})
}

// editable also knows that an approved expense is fixed under every policy.
func editable(expense kit.Record, permission string) bool {
	return expense.Bool(permission) && expense.Text("status") != "APPROVED"
}

func about(expense kit.Record) string {
	return "the " + bookOf(expense).noun + " for “" + expense.Text("description") + "”"
}
