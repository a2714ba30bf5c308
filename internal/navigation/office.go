package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var office = []Section{
	{Key: "overview", Label: "Dashboard", Group: "Overview", Path: "/overview", Module: "dashboard", Needs: []Need{
		{AtLeast: policy.Manager},
	}},
	{Key: "staff", Label: "Staff", Group: "People", Path: "/staff", Module: "contacts", Needs: []Need{
		{Action: policy.Read, Subject: "Contact", Rows: BeyondOwn},
	}},
	{Key: "volunteers", Label: "Volunteers", Group: "People", Path: "/volunteers", Module: "contacts", Needs: []Need{
		{Action: policy.Read, Subject: "Contact", Rows: BeyondOwn},
	}},
	{Key: "settings", Label: "Settings", Group: "Administration", Path: "/settings", Module: "settings", Needs: []Need{
		{Action: policy.Update, Subject: "OrganizationSettings"},
		{Action: policy.Update, Subject: "PlatformSettings"},
	}},
}
