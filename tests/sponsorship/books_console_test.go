package sponsorship_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest/web"
)

func TestBooksInTheConsole(t *testing.T) {
	b := startBookkeeping(t)
	treasurer := web.SignIn(t, b.URL, b.one.Email)
	treasurer.Get("/funds/new").Submit("Add fund", web.Fields{"Name": "Van", "Restricted": "yes"}).At("/funds").Shows("Van")
	treasurer.Get("/accounts/new").Submit("Add account", web.Fields{"Code": "4300", "Name": "Raffles", "Kind": "Income"}).At("/accounts").Shows("4300 Raffles")

	form := treasurer.Get("/journal/new").Form("Post entry", web.Fields{"Date": "2026-02-10", "Memo": "Grant"})
	for name, value := range map[string]string{"0.accountId": b.one.accounts["1000"], "0.debit": "50,000.00", "2.accountId": b.one.accounts["4100"]} {
		form.Values.Set(name, value)
	}
	form.Send().Is(http.StatusUnprocessableEntity).Shows("Row 3: A line has either a debit or a credit")
	form.Values.Set("2.credit", "50000")
	form.Send().Is(http.StatusOK).Shows("Grant", "50,000.00").Follow("1000 Bank account").Shows("Closing balance")
	treasurer.Get("/bills/new").Submit("Submit bill", web.Fields{
		"Amount": "80", "What it was for": "Tyres", "Vendor": "Garage", "Account": "5300 Travel", "Fund": "Van",
	}).Follow("Tyres").Shows("5300 Travel", "Van").Submit("Approve")
	treasurer.Get("/journal").Follow("Bill: Tyres").Follow("Expense").Shows("Garage")
	treasurer.Get("/reports/fund-balances").Row("Van").Shows("−80.00")
	treasurer.Get("/settings").Lacks("Fee, in percent").Submit("Save settings", web.Fields{"Tax number": "12-345"}).At("/settings")

	operator := web.SignIn(t, b.URL, b.operator.Email)
	operator.Get("/settings").Submit("Save global settings", web.Fields{"Fee, in percent": "8.25", "Currency": "EUR"}).At("/settings")
	treasurer.Get("/overview").Shows("Amounts are in EUR.")
	for _, report := range []string{"balance-sheet", "income-statement", "profit-and-loss", "fund-balances"} {
		file := treasurer.Get("/reports/" + report).Shows("Amounts are in EUR.").Get("/reports/" + report + "?export=" + report).CSV()
		if !strings.Contains(strings.Join(file[0], ","), "(EUR)") {
			t.Errorf("the file of %s names no currency: %q", report, file[0])
		}
	}
	operator.Get("/organizations/" + b.one.id).Shows("it cannot be deleted").Lacks("Delete organization")
	operator.Get("/distributions").Submit("Post the fee of Pantry").At("/distributions").Shows("8.25%", "4,125.00")
	for address, want := range map[string][]string{
		"/reports/balance-sheet?export=balance-sheet":                                   {"Total assets", "45795.00"},
		"/reports/income-statement?export=income-statement":                             {"5900 Sponsorship fees paid", "4125.00"},
		"/reports/profit-and-loss?from=2026-02-01&to=2026-03-31&export=profit-and-loss": {"Net income", "45875.00", "-80.00", "45795.00", "0.00"},
		"/general-ledger/" + b.one.accounts["1000"] + "?from=2026-03-01&export=lines":   {"Bill: Tyres", "2026-03-18", "Van", "", "80.00", "45795.00"},
	} {
		if file := treasurer.Get(address).CSV(); !slices.ContainsFunc(file, func(row []string) bool { return slices.Equal(row, want) }) {
			t.Errorf("%s lacks %q: %q", address, want, file)
		}
	}
}
