package property

import (
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// inTurn gives each organization a row before any has a second.
func (b *builder) inTurn(subject string) string {
	organizations := b.rows["Organization"]
	return organizations[len(b.rows[subject])%len(organizations)].text("id")
}

var books = []entity{
	{
		subject: "Account", list: "accounts", listRank: manager,
		count: 9, build: func(b *builder) {
			b.db.Account.Create().SetOrganizationID(b.inTurn("Account")).SetCode(b.unique("1")).SetName(b.unique("Account")).
				SetKind(account.KindASSET).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{
			action: "update", field: field{name: "name"}, rank: manager, value: freshText,
			document: `mutation($id: ID!, $value: String) { updateAccount(id: $id, input: {name: $value}) { id } }`,
		}},
	},
	{
		subject: "Fund", list: "funds", listRank: manager, fields: []field{{name: "description"}},
		count: 9, build: func(b *builder) {
			b.db.Fund.Create().SetOrganizationID(b.inTurn("Fund")).SetName(b.unique("Fund")).SetDescription(b.unique("For")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{
			{
				action: "update", field: field{name: "description"}, rank: manager, value: freshText,
				document: `mutation($id: ID!, $value: String) { updateFund(id: $id, input: {description: $value}) { id } }`,
			},
			{action: "delete", rank: manager, document: `mutation($id: ID!) { deleteFund(id: $id) }`},
		},
	},
	{
		subject: "JournalEntry", list: "journalEntries", listRank: manager, fields: []field{{name: "memo"}},
		count: 9, build: func(b *builder) {
			organization := b.inTurn("JournalEntry")
			b.db.JournalEntry.Create().SetOrganizationID(organization).SetNillableCreatedByID(b.someone(organization)).
				SetDate(someDay).SetMemo(b.unique("Memo")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "JournalLine", list: "journalLines", listRank: manager,
		count: 12, build: func(b *builder) {
			entry := b.any("JournalEntry")
			moved := pick(b.world, b.where("Account", "organizationId", entry["organizationId"])...)
			b.db.JournalLine.Create().SetEntryID(entry.text("id")).SetOrganizationID(entry.text("organizationId")).SetAccountID(moved.text("id")).
				SetDate(someDay).SetDebit(100).SetCredit(0).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "Distribution", list: "distributions", listRank: manager,
		count: 6, build: func(b *builder) {
			b.db.Distribution.Create().SetOrganizationID(b.inTurn("Distribution")).SetMonth(apptest.Noon.AddDate(0, -1-len(b.rows["Distribution"]), 0).Format("2006-01")).
				SetIncome(10_000).SetBasisPoints(750).SetFee(750).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "OrganizationSettings", fields: []field{{name: "taxNumber"}},
		count: 3, build: func(b *builder) {
			b.db.OrganizationSettings.Create().SetOrganizationID(b.inTurn("OrganizationSettings")).SetTaxNumber(b.unique("Tax")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "PlatformSettings", fields: []field{{name: "portalName"}},
		count: 1, build: func(b *builder) {
			b.db.PlatformSettings.Create().SetPortalName(b.unique("Portal")).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
}
