// Package surveys holds the survey builder, the interview form and the screens about responses.
package surveys

import "github.com/fieldgate/fieldgate/console/kit"

const module = "surveys"

var inSurveys, inResponses = []string{"surveys"}, []string{"responses"}

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/surveys", Screen: list, Sections: inSurveys, Module: module},
	{Path: "/surveys/new", Screen: create, Sections: inSurveys, Module: module},
	{Path: "/surveys/{id}", Screen: builder, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/edit", Screen: editDetails, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/question", Screen: editQuestion, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/preview", Screen: preview, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/surveys/{id}/delete", Screen: remove, Sections: inSurveys, Module: module, Subject: "Survey"},
	{Path: "/responses", Screen: responses, Sections: inResponses, Module: module},
	{Path: "/responses/new", Screen: interview, Sections: inResponses, Module: module},
	{Path: "/responses/{id}", Screen: response, Sections: inResponses, Module: module, Subject: "SurveyResponse"},
	{Path: "/responses/{id}/edit", Screen: editResponse, Sections: inResponses, Module: module, Subject: "SurveyResponse"},
	{Path: "/responses/{id}/coupons", Screen: coupons, Sections: inResponses, Module: "referrals", Subject: "SurveyResponse"},
}
