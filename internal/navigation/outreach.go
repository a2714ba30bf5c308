package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var outreach = []Section{
	{Key: "campaigns", Label: "Email campaigns", Group: "Marketing", Path: "/campaigns", Module: "outreach", Needs: []Need{
		{Action: policy.Read, Subject: "Campaign"},
	}},
	{Key: "prospects", Label: "Prospects", Group: "Marketing", Path: "/prospects", Module: "outreach", Needs: []Need{
		{Action: policy.Read, Subject: "Contact", Rows: BeyondOwn},
	}},
	{Key: "videos", Label: "Video pages", Group: "Marketing", Path: "/videos", Module: "outreach", Needs: []Need{
		{Action: policy.Read, Subject: "VideoPage"},
	}},
}
