package property

import "github.com/fieldgate/fieldgate/ent/recurringgift"

var giving = []entity{
	{
		subject: "Donor", list: "donors", owner: "userId", fields: []field{{name: "phone", rank: manager, self: true}, {name: "notes", rank: manager}},
		count: 16, build: func(b *builder) {
			create := b.db.Donor.Create().SetOrganizationID(b.any("Organization").text("id")).
				SetName(b.unique("Donor")).SetPhone(b.unique("555 ")).SetNotes(b.unique("Notes")).SetCreatedAt(b.moment())
			// A donor need not be a member of the organization.
			if b.random.IntN(5) > 0 {
				create.SetUserID(b.any("User").text("id"))
			}
			create.SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "phone"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateDonor(id: $id, input: {phone: $value}) { id } }`,
			},
			{
				action: "update", field: field{name: "notes", rank: manager}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateDonor(id: $id, input: {notes: $value}) { id } }`,
			},
		},
	},
	{
		subject: "Donation", list: "donations", fields: []field{{name: "reference"}, {name: "notes", rank: manager}},
		count: 24, build: func(b *builder) {
			giver := b.any("Donor")
			b.db.Donation.Create().SetDonorID(giver.text("id")).SetOrganizationID(giver.text("organizationId")).SetDate("2026-03-01").SetAmount(10_00).
				SetReference(b.unique("Reference")).SetNotes(b.unique("Notes")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{
			action: "update", rank: manager, field: field{name: "reference"}, value: freshText,
			document: `mutation($id: ID!, $value: String) { correctDonation(id: $id, input: {reference: $value}) { id } }`,
		}, {action: "delete", rank: manager, document: `mutation($id: ID!) { deleteDonation(id: $id) }`}},
	},
	{
		subject: "Appeal", list: "appeals", fields: []field{{name: "text"}},
		count: 8, build: func(b *builder) {
			b.db.Appeal.Create().SetOrganizationID(b.any("Organization").text("id")).SetTitle(b.unique("Appeal")).SetText(b.unique("Text")).
				SetPublicID(b.unique("link")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "text"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateAppeal(id: $id, input: {text: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteAppeal(id: $id) }`},
		},
	},
	{
		subject: "PaymentMethod", list: "paymentMethods", fields: []field{{name: "providerReference"}},
		count: 16, build: func(b *builder) {
			giver := b.any("Donor")
			b.db.PaymentMethod.Create().SetDonorID(giver.text("id")).SetOrganizationID(giver.text("organizationId")).
				SetBrand("Visa").SetLastFour("4242").SetProviderReference(b.unique("pm")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "providerReference"}, value: freshText,
				document: `mutation($id: ID!, $value: String) { updatePaymentMethod(id: $id, input: {providerReference: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deletePaymentMethod(id: $id) }`},
		},
	},
	{
		subject: "RecurringGift", list: "recurringGifts",
		count: 16, build: func(b *builder) {
			giver := b.any("Donor")
			b.db.RecurringGift.Create().SetDonorID(giver.text("id")).SetOrganizationID(giver.text("organizationId")).
				SetAmount(5_00).SetFrequency(recurringgift.FrequencyMONTHLY).SetStartsOn("2026-01-01").SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "status"}, value: func(w *world, _ row) any { return pick(w, "ACTIVE", "PAUSED") },
				document: `mutation($id: ID!, $value: RecurringGiftStatus) { updateRecurringGift(id: $id, input: {status: $value}) { id } }`,
			},
			{action: "delete", document: `mutation($id: ID!) { deleteRecurringGift(id: $id) }`},
		},
	},
}
