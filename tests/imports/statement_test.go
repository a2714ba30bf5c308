package imports_test

import (
	"strings"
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

func TestWhichWayTheMoneyWentIsNeverGuessed(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	staff := s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: s.Organization("Pantry")})
	staff.Do(`mutation { openBooks }`).OK(t)
	for _, c := range []struct{ head, rows, amounts, problems string }{
		{"Debit/Credit,Amount", "Debit,500|Debit,80|Debit,-5|Credit,9", `["-500.00","-80.00","5.00","9.00"]`, `[]`},
		{"Type,Amount", "Debit Card,5|ATM Withdrawal,6|ACH Credit,7", `["-5.00","-6.00","7.00"]`, `[]`},
		{"Type,Amount", "Check,-5|Transfer,7", `["-5.00","7.00"]`, `[]`},
		{"Soll/Haben,Betrag", "S,5|H,7", `["-5.00","7.00"]`, `[]`},
		{"Type,Amount", "Debit,5|,7", `["-5.00","7.00"]`, `[]`},
		{"Type,Amount", "Payment,5|Deposit,7", `[]`, `[2]`},
		{"Amount", "500|7 CR", `[]`, `[2]`},
		{"Debit,Credit", "-500,|5,", `[]`, `[2,3]`},
		{"Amount,Currency", "5,USD|7,JPY", `[]`, `[3]`},
		{"Description,Amount", "Balance forward,1000|BROUGHT FORWARD,|Opening balance transfer,200|Closing balance as of 31 March 2020,1200|Balance,1200", `["200.00"]`, `[]`},
	} {
		open := openStatement(t, staff)
		file := "Date," + c.head + "\n2020-03-02," + strings.ReplaceAll(c.rows, "|", "\n2020-03-02,")
		want(t, staff.Upload(importStatement, file, open), "report.problems.#.row", c.problems)
		want(t, staff.Do(`query($id: ID) { statementLines(reconciliationId: $id) { nodes { amount } } }`, open), "statementLines.nodes.#.amount", c.amounts)
		staff.Do(`mutation($id: ID!) { deleteReconciliation(id: $id) }`, open).OK(t)
	}
}
