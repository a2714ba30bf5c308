package surveys

import (
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/admin"
	"github.com/fieldgate/fieldgate/console/kit"
)

// summary returns what a list and a response's page both say of a response, and the selection for it.
func summary(p *kit.Page) (columns []kit.Column, selection string) {
	selection = "id status createdAt location { name } createdBy { name }"
	if hasReferrals(p) {
		selection += " referralCode wave"
	}
	self := p.Policy().Settings.SelfRespondent
	if self {
		selection += " score respondent { name }"
	}
	// Someone who answered a public link has an address and no name.
	if self && p.AtLeast(policy.Manager) {
		selection += " respondent { email }"
	}
	respondent := func(r kit.Record) kit.Cell {
		if !r.Has("respondent") {
			return kit.Cell{}
		}
		return kit.Cell{Text: admin.NameOf(r.At("respondent"))}
	}
	return []kit.Column{
		{Label: "Survey", Path: "survey.title"},
		{Label: "Status", Path: "status", Format: kit.AsStatus},
		{Label: "Location", Path: "location.name", Omit: self && !p.Viewer.Has("context.location") && !p.HasSection("locations")},
		{Label: "Recorded by", Path: "createdBy.name", Omit: self},
		{Label: "Respondent", Cell: respondent, Omit: !self},
		{Label: "Score", Path: "score", Format: kit.AsDecimal, Omit: !self},
		{Label: "Referral code", Path: "referralCode", Omit: !hasReferrals(p)},
		{Label: "Wave", Path: "wave", Format: kit.AsNumber, Omit: !hasReferrals(p)},
	}, selection
}

func responses(p *kit.Page) kit.View {
	columns, selection := summary(p)
	list := kit.List{
		Caption: p.Title(), Field: "responses", Select: selection + " survey { title }",
		Columns: append([]kit.Column{{Label: "Started", Path: "createdAt", Format: kit.AsTime, Link: "/responses/{id}"}}, columns...),
		Empty:   kit.Empty{Title: "Nothing here yet", Text: "Each " + noun(p) + " that you may see is listed here."},
	}
	if p.AtLeast(policy.Admin) || p.HasSection("surveys") {
		list.Filters = []kit.Field{
			{Name: "surveyId", Label: "Survey", Options: kit.OptionsOf(p.All("surveys", kit.Args{"filter": kit.Args{"isTemplate": false}}, "id title"), "title")},
			p.LocationFilter(),
			{Name: "status", Label: "Status", Options: p.EnumOptions("ResponseStatus")},
			{Name: "from", Label: "From", Kind: kit.Date},
			{Name: "to", Label: "To", Kind: kit.Date},
		}
	}
	if id := p.Param("surveyId"); id != "" && p.Param("export") != "" && list.Filters != nil {
		list.Select += " answers"
		for _, key := range p.Get("survey", kit.Args{"id": id}, "questions { key sensitive }").Texts("questions.#(sensitive==false)#.key") {
			list.Columns = append(list.Columns, kit.Column{Label: key, ExportOnly: true, Cell: func(r kit.Record) kit.Cell { return AnswerCell(r.At("answers"), key) }})
		}
	}
	reads := p.May("read", "SurveyResponse")
	return kit.View{
		Title:   p.Title(),
		Actions: []kit.Block{kit.If(p.May("create", "SurveyResponse"), kit.Link{Label: "New " + noun(p), Href: "/responses/new", Primary: true})},
		Blocks:  []kit.Block{kit.If(reads, list), kit.If(!reads, list.Empty)},
	}
}

func response(p *kit.Page) kit.View {
	columns, selection := summary(p)
	found := p.Get("response", p.ID(), selection+readsSensitive+` answers survey { title questions { key prompt sensitive } }
		update: can(action: "update", field: "answers") delete: can(action: "delete")`)
	var answers kit.Facts
	given, sensitiveShown := readSensitive(p, found)
	for _, question := range found.List("survey.questions") {
		answer := AnswerCell(given, question.Text("key"))
		if question.Bool("sensitive") && !sensitiveShown {
			answer = withheld
		}
		answers = append(answers, kit.Fact{Label: question.Text("prompt"), Value: answer})
	}
	if !found.Has("survey") {
		for _, key := range slices.Sorted(maps.Keys(given.Entries(""))) {
			answers = append(answers, kit.Fact{Label: kit.Words(key), Value: AnswerCell(given, key)})
		}
	}
	edit := kit.Link{Label: "Edit answers", Href: found.URL("/responses/{id}/edit")}
	if found.Text("status") == "IN_PROGRESS" {
		edit.Label, edit.Primary = "Continue", true
	}
	return kit.View{
		Title: kit.Words(noun(p)), Intro: "Started " + p.Show(found, "createdAt", kit.AsTime).Text, Back: p.Up(),
		Actions: []kit.Block{
			kit.If(found.Bool("update") && found.Has("survey"), edit),
			kit.If(hasReferrals(p), kit.Link{Label: "Coupons", Href: found.URL("/responses/{id}/coupons")}),
			kit.If(found.Bool("delete"), kit.Form{
				Mutation: "deleteResponse", Args: p.ID(), Submit: "Delete", About: "this " + noun(p), Danger: true, Quiet: true,
				Confirm: kit.Sure("Its answers are deleted for good."), Done: "The " + noun(p) + " is deleted.", Next: "/responses",
			}),
		},
		Blocks: []kit.Block{p.FactsOf(found, columns...), kit.Section{Title: "Answers", Blocks: []kit.Block{answers}}},
	}
}
