package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var ledger = []Section{
	{Key: "accounts", Label: "Chart of accounts", Group: "Accounting", Path: "/accounts", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "Account"},
	}},
	{Key: "funds", Label: "Funds", Group: "Accounting", Path: "/funds", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "Fund"},
	}},
	{Key: "generalLedger", Label: "General ledger", Group: "Accounting", Path: "/general-ledger", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalLine"},
	}},
	{Key: "journal", Label: "Journal entries", Group: "Accounting", Path: "/journal", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalEntry"},
	}},
	{Key: "deposits", Label: "Cheque deposits", Group: "Accounting", Path: "/deposits", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "Deposit"},
	}},
	{Key: "reconciliations", Label: "Reconciliation", Group: "Accounting", Path: "/reconciliations", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "Reconciliation"},
	}},
	{Key: "distributions", Label: "Distributions", Group: "Accounting", Path: "/distributions", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "Distribution"},
	}},
	{Key: "balanceSheet", Label: "Balance sheet", Group: "Reports", Path: "/reports/balance-sheet", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalLine"},
	}},
	{Key: "incomeStatement", Label: "Income statement", Group: "Reports", Path: "/reports/income-statement", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalLine"},
	}},
	{Key: "profitAndLoss", Label: "Profit and loss", Group: "Reports", Path: "/reports/profit-and-loss", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalLine"},
	}},
	{Key: "fundBalances", Label: "Fund balances", Group: "Reports", Path: "/reports/fund-balances", Module: "ledger", Needs: []Need{
		{Action: policy.Read, Subject: "JournalLine"},
	}},
}
