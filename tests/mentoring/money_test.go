package mentoring_test

import (
	"encoding/json"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestMoneyIsExact(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	mentor := w.People["mentor"]
	submit := func(amount any) apptest.Result {
		return mentor.Do(`mutation($amount: Money!) { submitExpense(input: {date: "2026-03-18", amount: $amount, description: "Fare"}) { id } }`,
			apptest.Vars{"amount": amount})
	}
	for sent, want := range map[string]string{"0.1": `"0.10"`, "19.99": `"19.99"`, "1.15": `"1.15"`, "7": `"7.00"`, "999999999999.99": `"999999999999.99"`} {
		id := submit(sent).OK(t).Get("submitExpense.id").String()
		if got := mentor.Do(`query($id: ID!) { expense(id: $id) { amount } }`, apptest.Vars{"id": id}).OK(t).Get("expense.amount").Raw; got != want {
			t.Errorf("%s came back as %s, want %s", sent, got, want)
		}
	}
	before := w.Snapshot()
	for _, sent := range []any{"1.005", "1,50", "1e3", "NaN", "", "1000000000000", json.Number("0.30000000000000004"), true} {
		submit(sent).Fails(t, fault.Invalid)
	}
	if w.Snapshot() != before {
		t.Error("a refused amount was stored")
	}
}
