// Package mentoring_test tries the mentoring preset through HTTP, as each of its roles.
package mentoring_test

import (
	"context"
	"embed"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
)

//go:embed cases
var cases embed.FS

func TestCases(t *testing.T) {
	t.Parallel()
	scenario.Run(t, cases, "cases/*.yaml", newWorld)
}

var organizationOf = map[string]string{
	"north": "alliance", "south": "alliance", "east": "alliance", "west": "alliance", "centre": "alliance", "harbor": "network",
}

// newWorld has the organizations "alliance" and "network". It is noon on 2026-03-18.
//
// Kari is one person in four contexts: "kari" mentors in north, "kariSouth" mentors in south,
// "kariLeads" coordinates south, and "kariAbroad" is an admin of the network.
func newWorld(t testing.TB) *scenario.World {
	w := scenario.NewWorld(t, apptest.Options{Preset: "mentoring"})
	v := w.Values
	v["alliance"], v["network"] = w.Organization("Mobility Alliance"), w.Organization("Hearing Network")
	for site, organization := range organizationOf {
		v[site] = w.Location(v[organization], site)
	}
	at := func(role, site string) apptest.Seat {
		return apptest.Seat{Role: role, OrganizationID: v[organizationOf[site]], LocationID: v[site]}
	}
	w.Add("mentor", at("PEER_MENTOR", "north"))
	w.Add("colleague", at("PEER_MENTOR", "north"))
	w.Add("southerner", at("PEER_MENTOR", "south"))
	w.Add("outsider", at("PEER_MENTOR", "harbor"))
	w.Add("coordinator", at("COORDINATOR", "north"))
	w.Add("admin", apptest.Seat{Role: "ORG_ADMIN", OrganizationID: v["alliance"]})
	w.Add("global", apptest.Seat{Role: "GLOBAL_ADMIN"})
	kari := w.Add("kari", at("PEER_MENTOR", "north"), at("PEER_MENTOR", "south"), at("COORDINATOR", "south"), at("ORG_ADMIN", "harbor"))
	for i, name := range []string{"kariSouth", "kariLeads", "kariAbroad"} {
		w.People[name], v[name+".membership"] = kari.In(kari.MembershipIDs[i+1], ""), kari.MembershipIDs[i+1]
	}
	w.People["globalInside"] = w.People["global"].In(v["global.membership"], v["alliance"])
	w.Arrange(func(ctx context.Context, db *ent.Client) { addRecords(ctx, db, v) })
	return w
}

// addRecords stores activities that are all an hour's "Visit" on 2026-03-10, claims, and contacts.
func addRecords(ctx context.Context, db *ent.Client, v map[string]string) {
	private := func(name string) string {
		v[name+".note"] = "private words of " + name + "."
		return v[name+".note"]
	}
	for _, r := range []struct{ who, site string }{
		{"mentor", "north"}, {"colleague", "north"}, {"coordinator", "north"}, {"admin", "north"},
		{"southerner", "south"}, {"kari", "south"}, {"outsider", "harbor"},
	} {
		organization := v[organizationOf[r.site]]
		v[r.who+".visit"] = db.Activity.Create().SetOrganizationID(organization).SetLocationID(v[r.site]).SetUserID(v[r.who]).SetCreatedByID(v[r.who]).
			SetDate("2026-03-10").SetMinutes(60).SetKind("Visit").SetNote(private(r.who + ".visit")).SaveX(ctx).ID
		v[r.who+".claim"] = db.Expense.Create().SetOrganizationID(organization).SetLocationID(v[r.site]).SetUserID(v[r.who]).SetCreatedByID(v[r.who]).
			SetDate("2026-03-10").SetAmount(1250).SetDescription(private(r.who + ".claim")).SaveX(ctx).ID
	}
	v["mentor.approved"] = db.Activity.Create().SetOrganizationID(v["alliance"]).SetLocationID(v["north"]).SetUserID(v["mentor"]).
		SetCreatedByID(v["coordinator"]).SetDate("2026-02-03").SetMinutes(20).SetKind("Call").SetStatus(activity.StatusAPPROVED).SaveX(ctx).ID
	v["mentor.paid"] = db.Expense.Create().SetOrganizationID(v["alliance"]).SetLocationID(v["north"]).SetUserID(v["mentor"]).
		SetDate("2026-02-03").SetAmount(900).SetDescription("Tram").SetStatus(expense.StatusAPPROVED).SaveX(ctx).ID
	for who, site := range map[string]string{"mentor": "north", "colleague": "north", "southerner": "south", "outsider": "harbor"} {
		organization := v[organizationOf[site]]
		v[who+".contact"] = db.Contact.Create().SetOrganizationID(organization).SetLocationID(v[site]).SetName(private(who + ".contact")).SaveX(ctx).ID
		v[who+".assignment"] = db.Assignment.Create().SetOrganizationID(organization).SetLocationID(v[site]).
			SetContactID(v[who+".contact"]).SetUserID(v[who]).SaveX(ctx).ID
	}
}
