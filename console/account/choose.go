package account

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/fieldgate/fieldgate/console/kit"
)

// choose also answers the role switch and the organization selector of every page.
func choose(p *kit.Page) kit.View {
	var choices kit.Choices
	for _, membership := range p.Contexts() {
		choice := p.SwitchTo(membership)
		if membership.ID() == p.Viewer.Text("lastMembershipId") {
			choices = slices.Insert(choices, 0, choice)
		} else {
			choices = append(choices, choice)
		}
	}
	if p.Request.Method == http.MethodGet && p.Viewer.Has("context") && len(choices) < 2 {
		return kit.View{Redirect: p.Home()}
	}
	return kit.View{
		Title: "Where are you working now?", Intro: "What you see and record belongs to the role that you choose. You can switch at any time.",
		Narrow: true, Blocks: []kit.Block{choices},
		Offers: []kit.Form{{Name: "choose", Fields: []kit.Field{{Name: "membershipId"}, {Name: "organizationId"}},
			Do: func(in kit.Input) (kit.Record, error) {
				in["membershipId"] = cmp.Or(in.Text("membershipId"), p.Viewer.Text("context.membership.id"))
				session, err := p.Mutate("switchContext", in, "refreshToken")
				if err != nil {
					return session, err
				}
				p.GoTo(p.Next("/"))
				return session, p.Enter(session)
			},
		}},
	}
}
