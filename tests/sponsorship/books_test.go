package sponsorship_test

import (
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestBooksRefuseABadEntryWhole(t *testing.T) {
	b := startBookkeeping(t)
	bank, gifts := b.one.accounts["1000"], b.one.accounts["4000"]
	foreignFund := b.next.Do(`mutation { createFund(input: {name: "Theirs"}) { id } }`).OK(t).Get("createFund.id").String()
	b.one.Do(`mutation($id: ID!) { updateAccount(id: $id, input: {archived: true}) { id } }`, apptest.Vars{"id": b.one.accounts["4100"]}).OK(t)
	debit := apptest.Vars{"accountId": bank, "debit": "10.00"}
	b.unwritten(func() {
		for _, c := range []struct {
			lines []apptest.Vars
			want  fault.Code
		}{
			{[]apptest.Vars{debit}, fault.Invalid},
			{[]apptest.Vars{debit, {"accountId": gifts, "credit": "9.99"}}, fault.Invalid},
			{[]apptest.Vars{debit, {"accountId": gifts, "debit": "-10.00"}}, fault.Invalid},
			{[]apptest.Vars{debit, {"accountId": gifts, "debit": "5", "credit": "15"}}, fault.Invalid},
			{[]apptest.Vars{debit, {"accountId": b.one.accounts["4100"], "credit": "10"}}, fault.Invalid},
			{[]apptest.Vars{debit, {"accountId": b.next.accounts["4000"], "credit": "10"}}, fault.Forbidden},
			{[]apptest.Vars{debit, {"accountId": gifts, "fundId": foreignFund, "credit": "10"}}, fault.Forbidden},
		} {
			for _, by := range []*apptest.Client{b.one.Client, b.operator} {
				by.Do(postByHand, apptest.Vars{"date": "2026-03-01", "lines": c.lines, "organization": b.one.id}).Fails(t, c.want)
			}
		}
		b.next.Do(postByHand, apptest.Vars{
			"date": "2026-03-01", "lines": []apptest.Vars{debit, {"accountId": gifts, "credit": "10"}}, "organization": b.one.id,
		}).Fails(t, fault.Forbidden)
		b.next.Do(`query($id: ID) { balanceSheet(asOf: "2026-03-01", organizationId: $id) { assets } }`, apptest.Vars{"id": b.one.id}).Fails(t, fault.Forbidden)
	})
}

func TestBooksReverseAnEntryOnce(t *testing.T) {
	b := startBookkeeping(t)
	const reverse = `mutation($id: ID!) { reverseJournalEntry(id: $id) { id date reverses { reversedBy { id } } } }`
	entry := apptest.Vars{"id": b.one.post("2026-02-01", "25.50", "1000", "4100").OK(t).Get("postJournalEntry.id").String()}
	b.one.wantBalance(t, "4100", "25.50")
	b.next.Do(reverse, entry).Fails(t, fault.Forbidden)
	reversal := b.one.Do(reverse, entry)
	wantFigures(t, reversal, "reverseJournalEntry.date", "2026-02-01", "reverseJournalEntry.reverses.reversedBy.id", reversal.Get("reverseJournalEntry.id").String())
	b.one.Do(reverse, entry).Fails(t, fault.Conflict)
	b.one.wantBalance(t, "4100", "0.00")

	const remove = `mutation($id: ID!) { deleteAccount(id: $id) }`
	for code, want := range map[string]fault.Code{"4100": fault.Conflict, "4000": fault.Conflict, "5300": ""} {
		b.one.Do(remove, apptest.Vars{"id": b.one.accounts[code]}).Fails(t, want)
	}

	const dissolve = `mutation($id: ID!, $name: String!) { deleteOrganization(id: $id, confirmName: $name) }`
	before := b.Snapshot()
	b.operator.Do(dissolve, apptest.Vars{"id": b.one.id, "name": "Pantry"}).Fails(t, fault.Conflict)
	if b.Snapshot() != before {
		t.Error("deleting an organization that has entries changed something")
	}
	unused := b.operator.Do(`mutation { createOrganization(input: {name: "Unused"}) { id } }`).OK(t).Get("createOrganization.id").String()
	b.operator.Do(dissolve, apptest.Vars{"id": unused, "name": "Unused"}).OK(t)
}

func TestBooksOpenWhenFirstNeeded(t *testing.T) {
	b := startBookkeeping(t)
	older := b.Person("Olga", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: b.Organization("Older")})
	older.Do(`mutation { createAccount(input: {code: "1000", name: "Cash", kind: ASSET}) { id } }`).Fails(t, fault.Conflict)
	older.Do(`mutation { createAccount(input: {code: "1010", name: "Cash", kind: ASSET}) { id } }`).OK(t)
	wantFigures(t, older.Do(`{ accounts(first: 2) { nodes { code } } }`), "accounts.nodes.#.code", `["1000","1010"]`)

	statements := func(first int) int {
		return len(b.Statements(func() {
			b.operator.Do(`query($first: Int) { accounts(first: $first) { nodes { balance } } }`, apptest.Vars{"first": first}).OK(t)
		}))
	}
	if few, many := statements(2), statements(60); many > few {
		t.Errorf("60 balances take %d statements, and 2 take %d", many, few)
	}
}

func TestBooksPostAnExpenseOnceWhileItIsApproved(t *testing.T) {
	b := startBookkeeping(t)
	const submit = `mutation($account: ID) { submitExpense(input: {kind: BILL, date: "2026-03-02", amount: "120", description: "Rent", accountId: $account}) { id } }`
	b.unwritten(func() {
		b.one.Do(submit, apptest.Vars{"account": b.one.accounts["4000"]}).Fails(t, fault.Invalid)
		b.one.Do(submit, apptest.Vars{"account": b.next.accounts["5200"]}).Fails(t, fault.Forbidden)
	})
	id := b.one.Do(submit, apptest.Vars{"account": b.one.accounts["5200"]}).OK(t).Get("submitExpense.id").String()
	for _, step := range [][2]string{{"REJECTED", "0.00"}, {"APPROVED", "120.00"}, {"APPROVED", "120.00"}, {"PENDING", "0.00"}, {"APPROVED", "120.00"}} {
		b.one.Do(`mutation($id: ID!, $status: ApprovalStatus!) { reviewExpense(id: $id, status: $status) { id } }`, apptest.Vars{"id": id, "status": step[0]}).OK(t)
		b.one.wantBalance(t, "5200", step[1])
	}
	entries := b.one.Do(`{ journalEntries { totalCount nodes { id } } }`)
	wantFigures(t, entries, "journalEntries.totalCount", "3")
	b.one.Do(`mutation($id: ID!) { reverseJournalEntry(id: $id) { id } }`, apptest.Vars{"id": entries.Get("journalEntries.nodes.0.id").String()}).Fails(t, fault.Conflict)
}

func TestBooksReportPeriods(t *testing.T) {
	b := startBookkeeping(t)
	for _, e := range [][4]string{
		{"2026-02-28", "7", "5300", "1000"}, {"2025-11-01", "100", "1000", "4100"}, {"2025-10-31", "1000", "1000", "3000"},
		{"2026-01-31", "20", "1000", "4100"}, {"2026-01-31", "3", "5300", "1000"}, {"2026-03-01", "500", "1000", "4100"},
	} {
		b.one.post(e[0], e[1], e[2], e[3]).OK(t)
	}
	wantFigures(t, b.one.Do(`{ r: profitAndLoss(from: "2026-01-01", to: "2026-02-28") { months { to net } total { net } previous { from to net } } }`),
		"r.months.#.net", `["17.00","-7.00"]`, "r.months.0.to", "2026-01-31", "r.total.net", "10.00",
		"r.previous.from", "2025-11-01", "r.previous.to", "2025-12-31", "r.previous.net", "100.00")

	const ledger = `query($id: ID!, $after: String) { r: generalLedger(accountId: $id, from: "2026-01-01", to: "2026-02-28", first: 1, after: $after) {
		opening closing nodes { balance } pageInfo { endCursor } } }`
	page := apptest.Vars{"id": b.one.accounts["1000"]}
	for _, want := range []string{"1120.00", "1117.00", "1110.00"} {
		answer := b.one.Do(ledger, page)
		wantFigures(t, answer, "r.opening", "1100.00", "r.closing", "1110.00", "r.nodes.0.balance", want)
		page["after"] = answer.Get("r.pageInfo.endCursor").String()
	}
}
