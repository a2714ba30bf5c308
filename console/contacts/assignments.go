package contacts

import (
	"cmp"

	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/console/parts"
)

func assignmentSelection(p *kit.Page) string {
	return `id note createdAt endedAt mayEnd: can(action: "update")` + parts.Person(p)
}

func assignmentColumns(p *kit.Page) []kit.Column {
	return []kit.Column{
		{Label: "Assigned to", Path: "user.name", Omit: !parts.Oversees(p)},
		{Label: "Since", Path: "createdAt", Format: kit.AsDate},
		{Label: "Note", Path: "note"},
		{Label: "Status", Cell: func(assignment kit.Record) kit.Cell {
			if assignment.Has("endedAt") {
				return kit.Cell{Text: "Ended " + p.Show(assignment, "endedAt", kit.AsDate).Text, Tone: kit.Plain}
			}
			return kit.Cell{Text: "Active", Tone: kit.Good}
		}},
	}
}

func endButton(assignment kit.Record) []kit.Block {
	return []kit.Block{kit.If(assignment.Bool("mayEnd") && !assignment.Has("endedAt"), kit.Form{
		Mutation: "endAssignment", Args: kit.Args{"id": assignment.ID()}, Submit: "End", Quiet: true,
		About:   cmp.Or(assignment.Text("user.name"), "the member") + "’s assignment",
		Confirm: kit.Sure("Access to the contact that came with this assignment ends at once."), Done: "The assignment has ended.",
	})}
}

func assignments(p *kit.Page) kit.View {
	filters := []kit.Field{{Name: "active", Label: "Status", Kind: kit.Boolean, Options: []kit.Option{{Value: "true", Label: "Active"}, {Value: "false", Label: "Ended"}}}}
	if parts.Oversees(p) {
		filters = append(filters, kit.Field{Name: "userId", Label: "Assigned to", Options: parts.Members(p)})
	}
	contact := kit.Column{Label: "Contact", Cell: func(assignment kit.Record) kit.Cell {
		return kit.Cell{Text: cmp.Or(assignment.Text("contact.name"), "No longer shown")}
	}}
	if p.HasSection(everyone.Section) {
		contact.Link = everyone.Path + "/{contact.id}"
	}
	return kit.View{Title: p.Title(), Intro: "Who has which contact in their care.", Blocks: []kit.Block{kit.List{
		Caption: p.Title(), Field: "assignments", Select: assignmentSelection(p) + " contact { id name }", Filters: filters,
		Columns: append([]kit.Column{contact}, assignmentColumns(p)...), Actions: endButton,
		Empty: kit.Empty{Title: "No assignments yet", Text: "A contact is assigned from their own page."},
	}}}
}

// care shows a contact's assignments, and the form for another.
func care(p *kit.Page, contact kit.Record) []kit.Block {
	table := p.TableOf("Assignments", contact.List("assignments"), assignmentColumns(p), endButton)
	table.Empty = kit.Empty{Title: "Not assigned to anyone"}
	blocks := []kit.Block{kit.Section{Title: "Assignments", Blocks: []kit.Block{table}}}
	if !parts.Oversees(p) || !p.May("create", "Assignment") {
		return blocks
	}
	return append(blocks, kit.Section{Title: "Assign to a member", Intro: "They see this record until the assignment ends.", Blocks: []kit.Block{kit.Form{
		Mutation: "assignContact", Args: kit.Args{"contactId": contact.ID()}, Submit: "Assign", Done: "The contact is assigned.",
		Fields: []kit.Field{{Name: "userId", Label: "Member", Options: parts.Members(p), Required: true}, {Name: "note", Label: "What they should know"}},
	}}})
}
