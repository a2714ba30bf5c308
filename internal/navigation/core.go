package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var start = []Section{
	{Key: "home", Label: "Home", Group: "Overview", Path: "/home", Needs: []Need{{}}},
}

var administration = []Section{
	{Key: "people", Label: "People", Group: "People", Path: "/people", Needs: []Need{
		{Action: policy.Read, Subject: policy.Membership, Rows: BeyondOwn},
	}},
	{Key: "approvals", Label: "Approvals", Group: "People", Path: "/approvals", Needs: []Need{{
		Action: policy.Update, Subject: policy.Membership, Field: policy.ApprovalStatus,
		Setting: func(s policy.Settings) bool { return s.ApprovalRequired },
	}}},
	{Key: "invitations", Label: "Invitations", Group: "People", Path: "/invitations", Needs: []Need{
		{Action: policy.Read, Subject: policy.Invitation},
	}},
	{Key: "access", Label: "Access", Group: "Administration", Path: "/access", Needs: []Need{
		{AtLeast: policy.Admin},
	}},
	{Key: "organizations", Label: "Organizations", Group: "Administration", Path: "/organizations", Needs: []Need{
		{Action: policy.Create, Subject: policy.Organization},
		{Action: policy.Update, Subject: policy.Organization},
		{Action: policy.Read, Subject: policy.Organization, AtLeast: policy.Platform},
	}},
	{Key: "locations", Label: "Locations", Group: "Administration", Path: "/locations", Needs: []Need{
		{Action: policy.Update, Subject: policy.Location},
	}},
	{Key: "audit", Label: "Audit log", Group: "Administration", Path: "/audit", Needs: []Need{
		{Action: policy.Read, Subject: "AuditEvent"},
	}},
}
