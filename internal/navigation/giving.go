package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var giving = []Section{
	{Key: "donors", Label: "Donors", Group: "Donor hub", Path: "/donors", Module: "giving", Needs: []Need{
		{Action: policy.Read, Subject: "Donor", Rows: BeyondOwn},
	}},
	{Key: "donations", Label: "Donations", Group: "Donor hub", Path: "/donations", Module: "giving", Needs: []Need{
		{Action: policy.Read, Subject: "Donation", Rows: BeyondOwn},
	}},
	{Key: "appeals", Label: "Giving pages", Group: "Donor hub", Path: "/appeals", Module: "giving", Needs: []Need{
		{Action: policy.Read, Subject: "Appeal"},
	}},
	{Key: "portals", Label: "Donor portal", Group: "Donor hub", Path: "/portals", Module: "giving", Needs: []Need{
		{Action: policy.Read, Subject: "Donor", Rows: BeyondOwn},
	}},
	{Key: "portal", Label: "Your giving", Group: "Donor hub", Path: "/portal", Module: "giving", Needs: []Need{
		{Action: policy.Read, Subject: "Donation", Rows: OnlyOwn},
	}},
}
