package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var work = []Section{
	{Key: "activities", Label: "Activities", Group: "Work", Path: "/activities", Module: "activities", Needs: []Need{
		{Action: policy.Read, Subject: "Activity"},
	}},
	{Key: "contacts", Label: "Contacts", Group: "Work", Path: "/contacts", Module: "contacts", Needs: []Need{
		{Action: policy.Read, Subject: "Contact"},
	}},
	{Key: "assignments", Label: "Assignments", Group: "Work", Path: "/assignments", Module: "contacts", Needs: []Need{
		{Action: policy.Read, Subject: "Assignment"},
	}},
	{Key: "expenses", Label: "Expenses", Group: "Work", Path: "/expenses", Module: "expenses", Needs: []Need{
		{Action: policy.Read, Subject: "Expense"},
	}},
	// A bill is nobody's own, so a rule for one's own expenses cannot create it.
	{Key: "bills", Label: "Bills", Group: "Work", Path: "/bills", Module: "expenses", Needs: []Need{
		{Action: policy.Create, Subject: "Expense", Rows: BeyondOwn},
	}},
	{Key: "queue", Label: "Approval queue", Group: "Coordination", Path: "/queue", Module: "activities", Needs: []Need{
		{Action: "approve", Subject: "Activity", AtLeast: policy.Manager},
		{Action: "approve", Subject: "Expense", AtLeast: policy.Manager},
	}},
	{Key: "proxy", Label: "Proxy registration", Group: "Coordination", Path: "/activities/proxy", Module: "activities", Needs: []Need{
		{Action: policy.Create, Subject: "Activity", Rows: BeyondOwn},
	}},
	{Key: "bulk", Label: "Bulk registration", Group: "Coordination", Path: "/activities/bulk", Module: "activities", Needs: []Need{
		{Action: policy.Create, Subject: "Activity", Rows: BeyondOwn, AtLeast: policy.Manager},
	}},
	{Key: "activityReport", Label: "Activity report", Group: "Coordination", Path: "/activities/report", Module: "activities", Needs: []Need{
		{Action: policy.Read, Subject: "Activity", Rows: BeyondOwn},
	}},
}
