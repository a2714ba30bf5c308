package property

import (
	"slices"

	"github.com/fieldgate/fieldgate/ent/collaborator"
)

var collaborators = []entity{{
	subject: "Collaborator", list: "collaborators", owner: "userId", fields: []field{{name: "surveyId"}, {name: "organizationId"}},
	count: 30, build: func(b *builder) {
		shared := b.any("Survey")
		person := b.someone(shared.text("organizationId"))
		repeated := func(r row) bool { return r["userId"] == *person }
		if shared["organizationId"] == nil || person == nil || slices.ContainsFunc(b.where("Collaborator", "surveyId", shared["id"]), repeated) {
			return
		}
		b.db.Collaborator.Create().SetSurveyID(shared.text("id")).SetOrganizationID(shared.text("organizationId")).SetUserID(*person).
			SetRole(pick(b.world, collaborator.RoleCREATOR, collaborator.RoleVIEWER)).
			SetNillableCreatedByID(b.someone(shared.text("organizationId"))).SetCreatedAt(b.moment()).SaveX(b.ctx)
	},
	mutations: []mutation{
		{
			action: "update", field: field{name: "role"}, value: func(w *world, _ row) any { return pick(w, "CREATOR", "VIEWER") },
			document: `mutation($id: ID!, $value: CollaboratorRole!) { updateCollaborator(id: $id, role: $value) { id } }`,
		},
		{action: "delete", document: `mutation($id: ID!) { removeCollaborator(id: $id) }`},
	},
}}
