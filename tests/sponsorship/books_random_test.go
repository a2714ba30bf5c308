package sponsorship_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
)

// randomBooks does random things to one nonprofit, and keeps its own count of what they should come to.
type randomBooks struct {
	keptBooks
	t           *testing.T
	random      *rand.Rand
	donor, fund string
	// gifts are not refunded, cheques are those of them that wait for a deposit, and bills are approved.
	gifts, cheques, bills []string
	amounts               map[string]money.Amount
	income, spent, fees   money.Amount
}

func TestBooksBalanceAfterAnything(t *testing.T) {
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			b, random := startBookkeeping(t), rand.New(rand.NewPCG(seed, 9))
			var both []*randomBooks
			for _, k := range []keptBooks{b.one, b.next} {
				made := k.Do(`mutation { createDonor(input: {name: "Dora"}) { id } createFund(input: {name: "Van", restricted: true}) { id } }`).OK(t)
				both = append(both, &randomBooks{
					keptBooks: k, t: t, random: random, amounts: map[string]money.Amount{},
					donor: made.Get("createDonor.id").String(), fund: made.Get("createFund.id").String(),
				})
			}
			for range 50 {
				r := both[random.IntN(2)]
				steps := []func(){r.give, r.give, r.give, r.refund, r.spend, r.reopen, r.deposit, func() { r.distribute(b.operator) }}
				steps[random.IntN(len(steps))]()
				checkReports(t, r.Client, r.income, r.spent+r.fees)
				checkReports(t, b.operator, both[0].income+both[1].income, both[0].spent+both[1].spent)
			}
			checkReports(t, b.sponsor.Client, both[0].fees+both[1].fees, 0)
			if both[0].fees+both[1].fees == 0 {
				t.Error("the run posted no distribution")
			}
		})
	}
}

// create runs a mutation with a random $date, $amount and $fund, and returns the id and the amount.
func (r *randomBooks) create(field string, more apptest.Vars) (string, money.Amount) {
	amount := money.Amount(1 + r.random.IntN(500_000))
	vars := apptest.Vars{"date": fmt.Sprintf("2026-%02d-%02d", 1+r.random.IntN(2), 1+r.random.IntN(28)), "amount": amount.String()}
	if r.random.IntN(2) == 0 {
		vars["fundId"] = r.fund
	}
	for name, value := range more {
		vars[name] = value
	}
	input := map[string]string{"recordDonation": "RecordDonationInput", "submitExpense": "SubmitExpenseInput"}[field]
	id := r.Do(`mutation($input: `+input+`!) { r: `+field+`(input: $input) { id } }`, apptest.Vars{"input": vars}).OK(r.t).Get("r.id").String()
	r.amounts[id] = amount
	return id, amount
}

func (r *randomBooks) take(from *[]string) (id string) {
	if len(*from) > 0 {
		i := r.random.IntN(len(*from))
		id = (*from)[i]
		*from = slices.Delete(*from, i, i+1)
	}
	return id
}

func (r *randomBooks) give() {
	method := []string{"CHEQUE", "CARD"}[r.random.IntN(2)]
	id, amount := r.create("recordDonation", apptest.Vars{"donorId": r.donor, "method": method})
	if r.gifts, r.income = append(r.gifts, id), r.income+amount; method == "CHEQUE" {
		r.cheques = append(r.cheques, id)
	}
}

func (r *randomBooks) refund() {
	if id := r.take(&r.gifts); id != "" {
		r.Do(`mutation($id: ID!) { refundDonation(id: $id) { id } }`, apptest.Vars{"id": id}).OK(r.t)
		r.income, r.cheques = r.income-r.amounts[id], slices.DeleteFunc(r.cheques, func(cheque string) bool { return cheque == id })
	}
}

func (r *randomBooks) review(id, status string) {
	r.Do(`mutation($id: ID!, $status: ApprovalStatus!) { reviewExpense(id: $id, status: $status) { id } }`, apptest.Vars{"id": id, "status": status}).OK(r.t)
}

func (r *randomBooks) spend() {
	id, amount := r.create("submitExpense", apptest.Vars{"kind": "BILL", "description": "Supplies"})
	r.review(id, "APPROVED")
	r.bills, r.spent = append(r.bills, id), r.spent+amount
}

func (r *randomBooks) reopen() {
	if id := r.take(&r.bills); id != "" {
		r.review(id, "PENDING")
		r.spent -= r.amounts[id]
	}
}

// deposit banks the waiting gifts, which are income already, and one cheque that is not.
func (r *randomBooks) deposit() {
	r.Do(`mutation($gifts: [ID!], $account: ID!) { makeDeposit(input: {
		date: "2026-03-01", donationIds: $gifts, cheques: [{payer: "County", amount: "10.01", accountId: $account}]}) { id } }`,
		apptest.Vars{"gifts": r.cheques, "account": r.accounts["4200"]}).OK(r.t)
	r.cheques, r.income = nil, r.income+1001
	r.wantBalance(r.t, "1100", "0.00")
}

func (r *randomBooks) distribute(operator *apptest.Client) {
	answer := operator.Do(postFees, apptest.Vars{"month": fmt.Sprintf("2026-%02d", 1+r.random.IntN(2)), "organization": r.id})
	if answer.Code() != fault.Conflict {
		r.fees += sumOfAmounts(r.t, answer.OK(r.t).Get("postDistributions.#.fee"))
	}
}

func sumOfAmounts(t *testing.T, amounts gjson.Result) (sum money.Amount) {
	for _, one := range amounts.Array() {
		amount, err := money.Parse(one.String())
		apptest.Must(t, err)
		sum += amount
	}
	return sum
}

func checkReports(t *testing.T, viewer *apptest.Client, income, expenses money.Amount) {
	t.Helper()
	answer := viewer.Do(`{
		sheet: balanceSheet(asOf: "2026-03-31") { assets liabilities netAssets lines { kind amount } }
		statement: incomeStatement(from: "2026-01-01", to: "2026-03-31") { income expenses net lines { kind amount } }
		months: profitAndLoss(from: "2026-01-01", to: "2026-03-31") { months { net } total { net } }
		funds: fundBalances(asOf: "2026-03-31") { total restricted unrestricted lines { balance } }
		accounts(kind: ASSET) { nodes { balance } }
		journalLines(first: 500) { nodes { debit credit } }
	}`).OK(t)
	sum := func(path string) money.Amount { return sumOfAmounts(t, answer.Get(path)) }
	for path, want := range map[string]money.Amount{
		"sheet.assets":                               sum("sheet.liabilities") + sum("sheet.netAssets"),
		"sheet.netAssets":                            income - expenses,
		`sheet.lines.#(kind=="ASSET")#.amount`:       sum("sheet.assets"),
		`sheet.lines.#(kind=="NET_ASSETS")#.amount`:  sum("sheet.netAssets"),
		"accounts.nodes.#.balance":                   sum("sheet.assets"),
		"journalLines.nodes.#.debit":                 sum("journalLines.nodes.#.credit"),
		"statement.income":                           income,
		"statement.expenses":                         expenses,
		"statement.net":                              income - expenses,
		`statement.lines.#(kind=="INCOME")#.amount`:  income,
		`statement.lines.#(kind=="EXPENSE")#.amount`: expenses,
		"months.months.#.net":                        income - expenses,
		"months.total.net":                           income - expenses,
		"funds.lines.#.balance":                      income - expenses,
		"funds.total":                                income - expenses,
		"funds.unrestricted":                         income - expenses - sum("funds.restricted"),
	} {
		if got := sum(path); got != want {
			t.Fatalf("%s comes to %s, want %s", path, got, want)
		}
	}
}
