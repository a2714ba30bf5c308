package navigation

import "github.com/fieldgate/fieldgate/auth/policy"

var referrals = []Section{
	{Key: "seeds", Label: "Seeds", Group: "Research", Path: "/seeds", Module: "referrals", Needs: []Need{
		{Action: policy.Read, Subject: "ReferralSeed"},
	}},
	{Key: "chains", Label: "Referral chains", Group: "Research", Path: "/chains", Module: "referrals", Needs: []Need{
		{Action: policy.Read, Subject: "SurveyResponse", Rows: BeyondOwn},
	}},
}
