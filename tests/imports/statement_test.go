package imports_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
)

const importStatement = `mutation($id: ID!, $file: Upload!) { report: importStatement(reconciliationId: $id, file: $file) ` + report + " }"

// openStatement starts the bank account's reconciliation for March 2020. The books must have been opened.
func openStatement(t testing.TB, staff *apptest.Client) apptest.Vars {
	account := staff.Do(`{ accounts { nodes { id code } } }`).OK(t).Get(`accounts.nodes.#(code=="1000").id`).String()
	started := staff.Do(`mutation($id: ID!) { startReconciliation(input: {accountId: $id, endsOn: "2020-03-31", closingBalance: "0"}) { id } }`, apptest.Vars{"id": account})
	return apptest.Vars{"id": started.OK(t).Get("startReconciliation.id").String()}
}
