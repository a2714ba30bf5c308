package property

import (
	"slices"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

var contacts = []entity{
	{
		subject: "Contact", list: "contacts", owner: "userId", fields: []field{{name: "phone"}, {name: "notes"}, {name: "locationId"}},
		count: 16, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			b.db.Contact.Create().SetOrganizationID(organization).SetNillableLocationID(b.locationIn(organization)).
				SetNillableUserID(b.someone(organization)).SetNillableCreatedByID(b.someone(organization)).
				SetName(b.unique("Contact")).SetPhone(b.unique("555 ")).SetNotes(b.unique("Notes")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "notes"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateContact(id: $id, input: {notes: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteContact(id: $id) }`},
		},
	},
	{
		subject: "Assignment", list: "assignments", owner: "userId", fields: []field{{name: "note"}, {name: "userId"}},
		count: 30, build: func(b *builder) {
			cared := b.any("Contact")
			carer := pick(b.world, append(b.where("Membership", "organizationId", cared["organizationId"]), b.any("Membership"))...).text("userId")
			create := b.db.Assignment.Create().SetContactID(cared.text("id")).SetUserID(carer).SetOrganizationID(cared.text("organizationId")).
				SetNillableLocationID(cared.optional("locationId")).SetNillableCreatedByID(b.someone(cared.text("organizationId"))).
				SetNote(b.unique("Note")).SetCreatedAt(b.moment())
			// Only one of a pair's assignments may be running.
			repeated := slices.ContainsFunc(b.where("Assignment", "contactId", cared["id"]), func(r row) bool { return r["userId"] == carer })
			if repeated || b.random.IntN(3) == 0 {
				create.SetEndedAt(apptest.Noon)
			}
			create.SaveX(b.ctx)
		},
	},
}
