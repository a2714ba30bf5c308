package property

import (
	"fmt"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

var referrals = []entity{{
	subject: "ReferralSeed", list: "referralSeeds", fields: []field{{name: "note"}, {name: "locationId"}},
	count: 12, build: func(b *builder) {
		organization := b.any("Organization").text("id")
		b.db.ReferralSeed.Create().SetOrganizationID(organization).SetNillableLocationID(b.locationIn(organization)).
			SetCode(fmt.Sprintf("%08X", b.random.Uint32())).SetNote(b.unique("Note")).
			SetNillableCreatedByID(b.someone(organization)).SetCreatedAt(b.moment()).SaveX(b.ctx)
	},
	mutations: []mutation{
		{
			action: "create", rank: manager,
			document: `mutation($organization: ID, $location: ID) { createReferralSeed(input: {organizationId: $organization, locationId: $location}) { id } }`,
			propose: func(w *world, v viewer) (row, apptest.Vars) {
				at := w.any("Location")
				seed := row{
					"type": "ReferralSeed", "organizationId": at["organizationId"], "locationId": at["id"],
					"createdById": v.userID, "createdAt": apptest.Noon, "updatedAt": apptest.Noon, "used": false,
				}
				return seed, apptest.Vars{"organization": at["organizationId"], "location": at["id"]}
			},
			needs: func(v viewer, seed row) bool {
				return v.mayName(seed, "organization") && v.mayName(seed, "location") && v.may("create", seed, field{name: "locationId"}, nil)
			},
		},
		{
			action: "update", field: field{name: "note"}, rank: manager, value: freshText,
			document: `mutation($id: ID!, $value: String) { updateReferralSeed(id: $id, note: $value) { id } }`,
		},
		{action: "delete", rank: manager, document: `mutation($id: ID!) { deleteReferralSeed(id: $id) }`},
	},
}}
