// Package referrals holds the screens about seeds, coupons and referral chains.
package referrals

import "github.com/fieldgate/fieldgate/console/kit"

// Module is the policy's module that these screens need.
const Module = "referrals"

// Styles are the style sheets of a page that shows coupons or chains.
var Styles = []string{"referrals.css"}

// Routes are the package's screens.
var Routes = []kit.Route{
	{Path: "/seeds", Screen: seeds, Sections: []string{"seeds"}, Module: Module},
	{Path: "/seeds/new", Screen: newSeed, Sections: []string{"seeds"}, Module: Module},
	{Path: "/seeds/coupon", Screen: seed, Sections: []string{"seeds"}, Module: Module},
	{Path: "/chains", Screen: chains, Sections: []string{"chains"}, Module: Module},
}
