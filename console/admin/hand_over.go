package admin

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/console/kit"
)

// mayHandOver asks only under a policy that has the action.
func mayHandOver(p *kit.Page) bool {
	return p.Policy().FormerFounder() != nil && p.Get("organization", p.ID(), `can(action: "`+policy.HandOver+`")`).Bool("can")
}

func handOverLink(p *kit.Page) kit.Block {
	return kit.If(mayHandOver(p), kit.Link{Label: "Hand over", Href: "/organizations/" + p.Request.PathValue("id") + "/hand-over"})
}

func handOver(p *kit.Page) kit.View {
	row := p.Get("organization", p.ID(), "id name")
	if !mayHandOver(p) {
		p.Require(false, "You cannot hand this organization over.")
		return kit.View{}
	}
	filters, filter := p.Filter(kit.Search("Find a member"))
	filter["organizationId"], filter["approvalStatus"] = row.ID(), "APPROVED"
	var members []kit.Option
	for _, m := range p.Get("memberships", kit.Args{"filter": filter, "first": longestPicker}, "nodes { id role user { id name email } }").List("nodes") {
		if m.Text("user.id") != p.Viewer.Text("user.id") {
			members = append(members, kit.Option{Value: m.ID(), Label: NameOf(m.At("user")) + " (" + p.RoleLabel(m.Text("role")) + ")"})
		}
	}
	back, founder, former := row.URL("/organizations/{id}"), p.Policy().Settings.Founder.Label, p.Policy().FormerFounder().Label
	return kit.View{
		Title: "Hand over", Intro: "Someone else becomes " + founder + ", and your role becomes " + former + ".",
		Back: kit.Link{Label: row.Text("name"), Href: back}, Narrow: true,
		Blocks: []kit.Block{
			filters,
			kit.If(len(members) == 0, kit.Empty{Title: "Nobody to hand it to", Text: "They must be a member first."}),
			kit.If(len(members) > 0, kit.Form{
				Mutation: "transferOwnership", Submit: "Hand over", About: row.Text("name"), Danger: true, Cancel: back, Next: "/", Done: "The organization is handed over.",
				Fields: []kit.Field{{Name: "membershipId", Label: "New " + founder, Options: members, Required: true}},
				Confirm: func(in kit.Input) []kit.Block {
					name := "That person"
					if i := slices.IndexFunc(members, func(o kit.Option) bool { return o.Value == in.Text("membershipId") }); i >= 0 {
						name = members[i].Label
					}
					return []kit.Block{kit.Prose(name + " becomes " + founder + " at once. Only they can hand it back.")}
				},
			}),
		},
	}
}
