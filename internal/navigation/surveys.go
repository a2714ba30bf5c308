package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var surveys = []Section{
	{Key: "responses", Group: "Research", Path: "/responses", Module: "surveys", LabelUnder: responsesLabel, Needs: []Need{
		{Action: policy.Read, Subject: "SurveyResponse", Rows: BeyondOwn},
		{Action: policy.Read, Subject: "SurveyResponse", Unless: &hasDashboard},
		{Action: policy.Create, Subject: "SurveyResponse", Unless: &hasDashboard},
	}},
	{Key: "surveys", Label: "Surveys", Group: "Research", Path: "/surveys", Module: "surveys", Needs: []Need{
		{Action: policy.Create, Subject: "Survey"},
		{Action: policy.Update, Subject: "Survey"},
	}},
}

func responsesLabel(s policy.Settings) string {
	if s.SelfRespondent {
		return "Responses"
	}
	return "Interviews"
}
