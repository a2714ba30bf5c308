package property

import (
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

const someDay = "2026-03-02"

var activities = []entity{
	{
		subject: "Activity", list: "activities", owner: "userId",
		fields: []field{{name: "kind"}, {name: "note"}, {name: "userId"}, {name: "locationId"}},
		count:  30, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			b.db.Activity.Create().SetOrganizationID(organization).SetNillableLocationID(b.locationIn(organization)).
				SetNillableUserID(b.someone(organization)).SetNillableCreatedByID(b.someone(organization)).
				SetDate(someDay).SetMinutes(30).SetKind(b.unique("Kind")).SetNote(b.unique("Note")).
				SetStatus(pick(b.world, activity.StatusPENDING, activity.StatusPENDING, activity.StatusAPPROVED, activity.StatusREJECTED)).
				SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "create", propose: proposeOwn("Activity"), needs: mayPlaceAndSet("date", "minutes"),
				document: `mutation($organization: ID, $location: ID) { logActivity(input: {organizationId: $organization, locationId: $location,
					date: "` + someDay + `", minutes: 30, notADuplicate: true}) { id } }`,
			},
			{
				action: "update", field: field{name: "note"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateActivity(id: $id, input: {note: $value}) { id } }`,
			},
			{
				action: "approve", field: field{name: "status"}, rank: manager,
				value:    func(w *world, _ row) any { return pick(w, "APPROVED", "REJECTED", "PENDING") },
				document: `mutation($id: ID!, $value: ApprovalStatus!) { reviewActivity(id: $id, status: $value) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteActivity(id: $id) }`},
		},
	},
	{
		// None is approved, since an approved one is a CONFLICT to change whatever the policy says.
		subject: "Expense", list: "expenses", owner: "userId", fields: []field{{name: "payee"}, {name: "userId"}, {name: "locationId"}},
		count: 20, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			claimant := b.someone(organization)
			b.db.Expense.Create().SetOrganizationID(organization).SetNillableLocationID(b.locationIn(organization)).
				SetNillableUserID(claimant).SetNillableCreatedByID(claimant).SetDate(someDay).SetAmount(1250).
				SetDescription(b.unique("For")).SetPayee(b.unique("Payee")).
				SetStatus(pick(b.world, expense.StatusPENDING, expense.StatusREJECTED)).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "create", propose: proposeOwn("Expense"), needs: mayPlaceAndSet("date", "amount", "description"),
				document: `mutation($organization: ID, $location: ID) { submitExpense(input: {organizationId: $organization, locationId: $location,
					date: "` + someDay + `", amount: "12.50", description: "Fare"}) { id } }`,
			},
			{
				action: "update", field: field{name: "payee"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateExpense(id: $id, input: {payee: $value}) { id } }`,
			},
			{
				action: "approve", field: field{name: "status"}, rank: manager,
				value:    func(w *world, _ row) any { return pick(w, "REJECTED", "PENDING") },
				document: `mutation($id: ID!, $value: ApprovalStatus!) { reviewExpense(id: $id, status: $value) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteExpense(id: $id) }`},
		},
	},
}

// proposeOwn asks for a pending row of the viewer's, half of the time at their own location.
func proposeOwn(subject string) func(*world, viewer) (row, apptest.Vars) {
	return func(w *world, v viewer) (row, apptest.Vars) {
		at := pick(w, append(w.where("Location", "id", v.seats[0].location), w.any("Location"))...)
		own := row{
			"type": subject, "organizationId": at["organizationId"], "locationId": at["id"], "userId": v.userID, "createdById": v.userID,
			"status": "PENDING", "date": someDay, "createdAt": apptest.Noon, "updatedAt": apptest.Noon,
		}
		return own, apptest.Vars{"organization": at["organizationId"], "location": at["id"]}
	}
}

func mayPlaceAndSet(names ...string) func(viewer, row) bool {
	return func(v viewer, proposed row) bool {
		allowed := v.mayName(proposed, "organization") && v.mayName(proposed, "location")
		for _, name := range append([]string{"locationId"}, names...) {
			allowed = allowed && v.may("create", proposed, field{name: name}, nil)
		}
		return allowed
	}
}
