package referrals

import (
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
	"github.com/fieldgate/fieldgate/internal/fault"
)

const seedPath = "/seeds/coupon?code={code}"

func mayCreateSeed(p *kit.Page) bool {
	return p.AtLeast(policy.Manager) && p.May("create", "ReferralSeed")
}

func noteField(value string) kit.Field {
	return kit.Field{Name: "note", Label: "Note", Value: value, Hint: "Who it went to, or why. It is not printed."}
}

func seedState(_ *kit.Page, used kit.Record) kit.Cell {
	if used.Bool("") {
		return kit.Cell{Text: "Used", Tone: kit.Plain}
	}
	return kit.Cell{Text: "Not used yet", Tone: kit.Good}
}

func seeds(p *kit.Page) kit.View {
	states := []kit.Option{{Value: "false", Label: "Not used yet"}, {Value: "true", Label: "Used"}}
	return kit.View{
		Title: p.Title(), Intro: "A seed is the coupon that starts a referral chain.",
		Actions: []kit.Block{kit.If(mayCreateSeed(p), kit.Link{Label: "New seed", Href: "/seeds/new", Primary: true})},
		Blocks: []kit.Block{kit.List{
			Caption: "Seeds", Field: "referralSeeds", Select: "code note used createdAt location { name }",
			Filters: []kit.Field{kit.Search("Code or note"), p.LocationFilter(), {Name: "used", Label: "Status", Kind: kit.Boolean, Options: states}},
			Columns: []kit.Column{
				{Label: "Code", Path: "code", Link: seedPath},
				{Label: "Status", Path: "used", Format: seedState},
				{Label: "Location", Path: "location.name"},
				{Label: "Note", Path: "note"},
				{Label: "Created", Path: "createdAt", Format: kit.AsDate},
			},
			Empty: kit.Empty{Title: "No seeds yet", Text: "Each first participant gets one."},
		}},
	}
}

func newSeed(p *kit.Page) kit.View {
	p.Require(mayCreateSeed(p), "Your role cannot create seeds.")
	location := p.LocationField(p.WorkingLocation())
	location.Required = location.Value != ""
	return kit.View{Title: "New seed", Back: p.Up(), Narrow: true, Blocks: []kit.Block{kit.Form{
		Name: "seed", Fields: []kit.Field{p.OrganizationField(), location, noteField("")},
		Submit: "Create seed", Cancel: "/seeds", Done: "The seed is ready to print.", Next: seedPath,
		Do: func(in kit.Input) (kit.Record, error) {
			return p.Mutate("createReferralSeed", kit.Args{"input": in}, "code")
		},
	}}}
}

func seed(p *kit.Page) kit.View {
	code := p.Param("code")
	if code == "" {
		return kit.View{Redirect: "/seeds"}
	}
	var found kit.Record
	p.Each("referralSeeds", kit.Args{"filter": kit.Args{"search": code}},
		`id code note used location { name } update: can(action: "update", field: "note") delete: can(action: "delete")`,
		func(candidate kit.Record) bool {
			if candidate.Text("code") == code {
				found = candidate
			}
			return !found.Has("id")
		})
	if !found.Has("id") {
		p.Fail(fault.Invalidf("code", "There is no such seed, or it is not yours to see."))
	}
	id, manages := kit.Args{"id": found.ID()}, p.AtLeast(policy.Manager)
	return kit.View{
		Title: "Seed " + code, Back: p.Up(), Narrow: true, Styles: Styles,
		Actions: []kit.Block{kit.If(manages && found.Bool("delete"), kit.Form{
			Mutation: "deleteReferralSeed", Args: id, Submit: "Delete", About: "seed " + code, Danger: true, Quiet: true,
			Confirm: kit.Sure("Its coupon will stop working. A chain that it started stays."), Done: "The seed is deleted.", Next: "/seeds",
		})},
		Blocks: []kit.Block{
			kit.If(found.Bool("used"), kit.Notice{Text: "This seed has been used, so its coupon no longer works."}),
			kit.If(!found.Bool("used"), Coupons(p, found.Text("location.name"), code)),
			kit.If(manages && found.Bool("update"), kit.Form{
				Name: "note", Fields: []kit.Field{noteField(found.Text("note"))}, Submit: "Save note", Done: "The note is saved.",
				Do: func(in kit.Input) (kit.Record, error) {
					return p.Call("updateReferralSeed", kit.Args{"id": found.ID(), "note": in["note"]})
				},
			}),
		},
	}
}
