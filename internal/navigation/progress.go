package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

func selfRespondent(s policy.Settings) bool { return s.SelfRespondent }

// hasDashboard is met by those who can be asked to take surveys for themselves, and those who ask them.
var hasDashboard = Need{Action: policy.Read, Subject: "SurveyAssignment", Setting: selfRespondent}

var progress = []Section{
	{Key: "dashboard", Label: "Dashboard", Group: "Overview", Path: "/dashboard", Module: "surveys", Needs: []Need{hasDashboard}},
	{Key: "impact", Label: "Impact report", Group: "Overview", Path: "/impact", Module: "surveys", Needs: []Need{
		{Action: policy.Read, Subject: "SurveyAssignment", AtLeast: policy.Manager, Setting: selfRespondent},
	}},
}
