package property

var banking = []entity{
	{
		subject: "Deposit", list: "deposits", listRank: manager, fields: []field{{name: "memo"}},
		count: 9, build: func(b *builder) {
			into := b.any("Account")
			b.db.Deposit.Create().SetOrganizationID(into.text("organizationId")).SetAccountID(into.text("id")).
				SetNillableCreatedByID(b.someone(into.text("organizationId"))).SetDate(someDay).SetMemo(b.unique("Memo")).SetTotal(100).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "Cheque", fields: []field{{name: "number"}},
		count: 12, build: func(b *builder) {
			batch := b.any("Deposit")
			b.db.Cheque.Create().SetDepositID(batch.text("id")).SetOrganizationID(batch.text("organizationId")).
				SetPayer(b.unique("Payer")).SetNumber(b.unique("No. ")).SetAmount(100).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "Reconciliation", list: "reconciliations", listRank: manager,
		count: 6, build: func(b *builder) {
			// An account has one open at a time.
			compared := b.rows["Account"][len(b.rows["Reconciliation"])]
			b.db.Reconciliation.Create().SetOrganizationID(compared.text("organizationId")).SetAccountID(compared.text("id")).
				SetNillableCreatedByID(b.someone(compared.text("organizationId"))).SetEndsOn(someDay).SetOpeningBalance(0).SetClosingBalance(100).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
	},
	{
		subject: "StatementLine", list: "statementLines", listRank: manager, fields: []field{{name: "description"}},
		count: 12, build: func(b *builder) {
			statement := b.any("Reconciliation")
			b.db.StatementLine.Create().SetReconciliationID(statement.text("id")).SetOrganizationID(statement.text("organizationId")).
				SetDate(someDay).SetDescription(b.unique("Line")).SetAmount(100).SetCreatedAt(b.moment()).SaveX(b.ctx)
		},
		mutations: []mutation{{action: "delete", rank: manager, document: `mutation($id: ID!) { deleteStatementLine(id: $id) }`}},
	},
}
