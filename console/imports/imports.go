// Package imports holds the screens that take a file.
package imports

import (
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/people/import", Sections: []string{"people"}, Screen: intoOrganization(Screen{
		Title: "Import a roster", Mutation: "importMembers", Subject: "Membership",
		Columns: "One row for each person, with the columns email, first name, last name, phone, role and location. Only the email is needed. Everyone who is added is sent a message.",
	})},
	{Path: "/donors/import", Sections: []string{"donors"}, Module: "giving", Screen: intoOrganization(Screen{
		Title: "Import donors", Mutation: "importDonors", Subject: "Donor",
		Columns: "One row for each donor, with the columns name, email, phone, address, notes and accepts mail. Only the name is needed.",
	})},
	{Path: "/donations/import", Sections: []string{"donations"}, Module: "giving", Screen: intoOrganization(Screen{
		Title: "Import donations", Mutation: "importDonations", Subject: "Donation", Figures: true,
		Columns: "One row for each gift, with the columns date, amount, and the donor’s name or email. It may also have method, reference, fund, appeal and notes. New donors are added.",
	})},
}

// Screen is a page that imports one kind of file.
type Screen struct {
	Title, Columns string
	// Mutation creates rows of Subject. It gets Args and the values of Fields besides the file.
	Mutation, Subject string
	Args              kit.Args
	Fields            []kit.Field
	// Figures says that the file has dates and amounts.
	Figures bool
	Back    kit.Link
}

func intoOrganization(s Screen) func(*kit.Page) kit.View {
	return func(p *kit.Page) kit.View {
		shown := s
		shown.Fields, shown.Back = []kit.Field{p.OrganizationField()}, p.Up()
		return shown.View(p)
	}
}

// View is the form and, once it is posted, the report above it.
func (s Screen) View(p *kit.Page) kit.View {
	p.Require(p.May("create", s.Subject), "Your role cannot import these.")
	form := kit.Form{
		Name: "import", Submit: "Import", Also: []kit.Option{{Value: "check", Label: "Only check the file"}}, Cancel: s.Back.Href, Next: s.Back.Href,
		Fields: s.fields(), Do: func(in kit.Input) (kit.Record, error) { return s.run(p, in) },
	}
	view := kit.View{Title: s.Title, Intro: s.Columns, Back: s.Back, Narrow: true, Scripts: []string{"upload.js"}, Blocks: []kit.Block{form}}
	form.Answer = func(in kit.Input, report kit.Record) *kit.View {
		answer := view
		for i, field := range form.Fields {
			form.Fields[i].Value = in.Text(field.Name)
		}
		if answer.Blocks = s.report(p, report, in.Text(kit.Intent) != "", form); report.Has("problems.0") {
			answer.Status = http.StatusUnprocessableEntity
		}
		return &answer
	}
	view.Blocks[0] = form
	return view
}

func (s Screen) fields() []kit.Field {
	const unclear = "Only if the file is unclear"
	return slices.Concat(s.Fields, []kit.Field{
		{Name: "file", Label: "File", Kind: kit.Upload, Required: true, Hint: "CSV or Excel (.xlsx), up to 10 MB and 10,000 rows. Rows that are there already are not added again."},
		{Name: "dateOrder", Label: "Date order", Group: unclear, None: "Automatic", Omit: !s.Figures, Options: []kit.Option{
			{Value: "DAY_FIRST", Label: "Day first: 31/03/2026"}, {Value: "MONTH_FIRST", Label: "Month first: 03/31/2026"},
		}},
		{Name: "decimalMark", Label: "Decimal mark", Group: unclear, None: "Automatic", Omit: !s.Figures, Options: []kit.Option{
			{Value: "POINT", Label: "Point: 1,250.50"}, {Value: "COMMA", Label: "Comma: 1.250,50"},
		}},
		{Name: "worksheet", Label: "Worksheet", Group: unclear},
	})
}

func (s Screen) run(p *kit.Page, in kit.Input) (kit.Record, error) {
	options := kit.Args{}
	args := kit.Args{"dryRun": in.Text(kit.Intent) != "", "options": options}
	maps.Copy(args, s.Args)
	for name, value := range in {
		switch name {
		case kit.Intent:
		case "dateOrder", "decimalMark", "worksheet":
			options[name] = value
		default:
			args[name] = value
		}
	}
	return p.Mutate(s.Mutation, args, "added unchanged notes problems { row column message }")
}

func (s Screen) report(p *kit.Page, report kit.Record, dryRun bool, again kit.Form) []kit.Block {
	notes := kit.If(report.Has("notes.0"), kit.Bullets(report.Texts("notes")))
	added, unchanged := report.Int("added"), report.Int("unchanged")
	switch {
	case report.Has("problems.0"):
		problems := p.TableOf("Problems", report.List("problems"), []kit.Column{
			{Label: "Row", Path: "row"}, {Label: "Column", Path: "column"}, {Label: "Problem", Path: "message"},
		}, nil)
		return []kit.Block{kit.Notice{Tone: kit.Bad, Text: "Nothing was imported. Mend these, and choose the file again."}, problems, notes, again}
	case dryRun:
		text := fmt.Sprintf("The file is in order: %d to add, %d there already. Nothing is saved yet. Choose it again to import it.", added, unchanged)
		return []kit.Block{kit.Notice{Tone: kit.Good, Text: text}, notes, again}
	}
	done := kit.Notice{Tone: kit.Good, Text: fmt.Sprintf("Imported: %d added, %d there already.", added, unchanged)}
	return []kit.Block{done, notes, kit.Links{{Label: "Continue", Href: s.Back.Href, Primary: true}}}
}
