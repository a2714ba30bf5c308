package property

import (
	"slices"

	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

var surveys = []entity{
	{
		subject: "Survey", list: "surveys", owner: "ownerId", fields: []field{{name: "description"}, {name: "organizationId"}},
		count: 8, build: func(b *builder) {
			organization := pick(b.world, b.any("Organization"), b.any("Organization"), b.any("Organization"), row{})
			owner := b.someone(organization.text("id"))
			b.db.Survey.Create().SetNillableOrganizationID(organization.optional("id")).SetTitle(b.unique("Survey")).
				SetDescription(b.unique("About")).SetStatus(pick(b.world, survey.StatusDRAFT, survey.StatusPUBLISHED, survey.StatusPUBLISHED)).
				SetQuestions([]question.Question{}).SetNillableOwnerID(owner).SetNillableCreatedByID(owner).
				SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "description"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateSurvey(id: $id, input: {description: $value}) { id } }`,
			},
			{
				action: "update", field: field{name: "status"},
				value:    func(w *world, _ row) any { return pick(w, "PUBLISHED", "CLOSED") },
				document: `mutation($id: ID!, $value: SurveyStatus) { updateSurvey(id: $id, input: {status: $value}) { id } }`,
			},
		},
	},
	{
		subject: "SurveyResponse", list: "responses", owner: "respondentId",
		fields:  []field{{name: "answers"}, {name: "sensitiveAnswers", unset: struct{}{}}, {name: "score"}, {name: "locationId"}, {name: "createdById"}},
		derived: map[string]string{"score": "answers"}, hiddenWith: map[string]string{"sensitiveAnswers": "answers"},
		count: 30, build: func(b *builder) {
			answered := b.any("Survey")
			organization := answered.text("organizationId")
			b.db.SurveyResponse.Create().SetSurveyID(answered.text("id")).SetNillableOrganizationID(answered.optional("organizationId")).
				SetNillableLocationID(b.locationIn(organization)).SetNillableCreatedByID(b.someone(organization)).
				SetNillableRespondentID(b.someone(organization)).SetAnswers(map[string]any{}).SetScore(3).
				SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "answers"}, value: func(*world, row) any { return map[string]any{} },
				document: `mutation($id: ID!, $value: JSON) { updateResponse(id: $id, input: {answers: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteResponse(id: $id) }`},
		},
	},
	{
		subject: "SurveyAssignment", list: "surveyAssignments", owner: "userId", fields: []field{{name: "userId"}, {name: "dueOn"}},
		count: 16, build: func(b *builder) {
			asked := b.any("Survey")
			person := b.someone(asked.text("organizationId"))
			repeated := func(r row) bool { return r["userId"] == *person }
			if asked["organizationId"] == nil || person == nil || slices.ContainsFunc(b.where("SurveyAssignment", "surveyId", asked["id"]), repeated) {
				return
			}
			b.db.SurveyAssignment.Create().SetSurveyID(asked.text("id")).SetOrganizationID(asked.text("organizationId")).SetUserID(*person).
				SetDueOn("2026-04-01").SetNillableCreatedByID(b.someone(asked.text("organizationId"))).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{action: "delete", rank: manager, document: `mutation($id: ID!) { deleteSurveyAssignment(id: $id) }`}},
	},
}
