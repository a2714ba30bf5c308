package property

import (
	"time"

	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// The world itself makes organizations, locations, people and memberships.
var core = []entity{
	{
		subject: "Organization", list: "organizations", fields: []field{{name: "description"}},
		mutations: []mutation{{
			action: "update", field: field{name: "description"}, rank: admin, value: freshText,
			document: `mutation($id: ID!, $value: String) { updateOrganization(id: $id, input: {description: $value}) { id } }`,
		}},
	},
	{
		subject: "Location", list: "locations", fields: []field{{name: "organizationId"}},
		mutations: []mutation{{
			action: "update", field: field{name: "name"}, rank: manager, value: freshText,
			document: `mutation($id: ID!, $value: String) { updateLocation(id: $id, input: {name: $value}) { id } }`,
		}},
	},
	{
		subject: "User", list: "users", owner: "id",
		fields: []field{{name: "firstName"}, {name: "email", rank: manager, self: true}, {name: "phone", rank: manager, self: true}},
		mutations: []mutation{{
			action: "update", field: field{name: "phone", rank: admin, self: true}, value: freshText,
			document: `mutation($id: ID!, $value: String) { updateUser(id: $id, input: {phone: $value}) { id } }`,
		}},
	},
	{
		subject: "Membership", list: "memberships", owner: "userId",
		fields: []field{{name: "userId"}, {name: "role", rank: manager, self: true}, {name: "approvalStatus", rank: manager, self: true}, {name: "locationId", rank: manager, self: true}},
		mutations: []mutation{
			{
				action: "update", field: field{name: "approvalStatus", rank: manager},
				value:    func(w *world, _ row) any { return pick(w, "APPROVED", "APPROVED", "REJECTED") },
				document: `mutation($id: ID!, $value: ApprovalStatus) { updateMembership(id: $id, input: {approvalStatus: $value}) { id } }`,
			},
			{
				action: "update", field: field{name: "role", rank: admin},
				value:    func(w *world, m row) any { return pick(w, w.file.rolesOfScope(w.file.Roles[m.text("role")].Scope)...) },
				document: `mutation($id: ID!, $value: Role) { updateMembership(id: $id, input: {role: $value}) { id } }`,
			},
			{
				action: "update", field: field{name: "locationId", rank: admin}, value: func(*world, row) any { return nil },
				document: `mutation($id: ID!, $value: ID) { updateMembership(id: $id, input: {locationId: $value}) { id } }`,
			},
			{action: "delete", rank: admin, document: `mutation($id: ID!) { removeMembership(id: $id) }`},
		},
	},
	{
		subject: "Invitation", list: "invitations", listRank: manager, fields: []field{{name: "email"}, {name: "role"}},
		count: 6, build: func(b *builder) {
			organization := b.any("Organization").text("id")
			b.db.Invitation.Create().SetOrganizationID(organization).SetNillableLocationID(b.locationIn(organization)).
				SetEmail(b.unique("guest") + "@example.org").SetRole(pick(b.world, b.file.rolesOfScope("")...)).
				SetSecretHash(b.unique("hash")).SetExpiresAt(apptest.Noon.AddDate(0, 0, 5)).
				SetNillableCreatedByID(b.someone(organization)).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{action: "delete", rank: manager, document: `mutation($id: ID!) { cancelInvitation(id: $id) }`}},
	},
	{
		subject: "Grant", owner: "userId",
		count: 60, build: func(b *builder) {
			holder := pick(b.world, append(b.where("Membership", "approvalStatus", "APPROVED"), b.any("Membership"))...)
			g := b.grantFor(holder.text("role"))
			effect := map[bool]grant.Effect{false: grant.EffectALLOW, true: grant.EffectDENY}[g.Deny]
			expired, expiring := apptest.Noon, apptest.Noon.Add(time.Second)
			b.db.Grant.Create().SetMembershipID(holder.text("id")).SetUserID(holder.text("userId")).
				SetNillableOrganizationID(holder.optional("organizationId")).SetEffect(effect).SetAction(g.Action).
				SetSubject(g.Subject).SetFieldNames(g.Fields).SetConditions(g.Conditions).
				SetNillableExpiresAt(pick(b.world, nil, nil, &expired, &expiring)).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{action: "delete", rank: admin, document: `mutation($id: ID!) { removeGrant(id: $id) }`}},
	},
}
