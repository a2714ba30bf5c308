package navigation

import (
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

var sharing = []Section{
	{Key: "sharing", Label: "User management", Group: "People", Path: "/surveys/manage/users", Module: "surveys", Needs: []Need{
		{Action: policy.Create, Subject: "Collaborator", AtLeast: policy.Admin, Under: SharesSurveys},
	}},
}

// SharesSurveys reports whether being a collaborator means anything under a policy: whether a condition asks about it.
func SharesSurveys(p *policy.Policy) bool {
	return slices.ContainsFunc(p.Conditions, func(c *policy.Condition) bool { return follows(c.Match, "collaborators") })
}

func follows(matches []policy.Match, edge string) bool {
	return slices.ContainsFunc(matches, func(m policy.Match) bool { return m.Name.Text == edge || follows(m.Nested, edge) })
}
