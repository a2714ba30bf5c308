// Package fieldwork_test tries the fieldwork preset through HTTP, as each of its roles.
package fieldwork_test

import (
	"context"
	"embed"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/apptest/scenario"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

//go:embed cases
var cases embed.FS

func TestCases(t *testing.T) {
	t.Parallel()
	scenario.Run(t, cases, "cases/*.yaml", newWorld)
}

// newWorld has the organization "count" with the sites north and south, and "rival" with the site harbor.
// It is noon. Each person's newest response is at their own site.
func newWorld(t testing.TB) *scenario.World {
	w := scenario.NewWorld(t, apptest.Options{Preset: "fieldwork", Now: apptest.Noon.AddDate(0, 0, -1)})
	v := w.Values
	v["count"], v["rival"] = w.Organization("Street Count"), w.Organization("Harbor Outreach")
	home := map[string]string{"north": "count", "south": "count", "unused": "count", "harbor": "rival"}
	for site, organization := range home {
		v[site] = w.Location(v[organization], site)
	}
	add := func(name, role, site string, status membership.ApprovalStatus) {
		w.Add(name, apptest.Seat{Role: role, OrganizationID: v[home[site]], LocationID: v[site], Status: status})
	}
	const approved, pending = membership.ApprovalStatusAPPROVED, membership.ApprovalStatusPENDING
	respond := func(name, by, site string) {
		w.Advance(time.Second)
		v[name+".note"] = "private words of " + name + "."
		w.Arrange(func(ctx context.Context, db *ent.Client) {
			v[name] = db.SurveyResponse.Create().SetSurveyID(v[home[site]+".survey"]).SetOrganizationID(v[home[site]]).
				SetLocationID(v[site]).SetCreatedByID(v[by]).SetAnswers(question.Answers{"note": v[name+".note"]}).SaveX(ctx).ID
		})
	}
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, organization := range []string{"count", "rival"} {
			v[organization+".survey"] = db.Survey.Create().SetOrganizationID(v[organization]).SetTitle("Night count").SetStatus(survey.StatusPUBLISHED).
				SetQuestions([]question.Question{{Key: "note", Prompt: "Notes", Kind: question.Text}}).SaveX(ctx).ID
		}
		for site, code := range map[string]string{"north": "AAAA000F", "south": "BBBB000F", "harbor": "CCCC000F"} {
			v[site+".code"] = code
			v[site+".seed"] = db.ReferralSeed.Create().SetOrganizationID(v[home[site]]).SetLocationID(v[site]).SetCode(code).SaveX(ctx).ID
			db.ReferralCode.Create().SetOrganizationID(v[home[site]]).SetSeedID(v[site+".seed"]).SetCode(code).SetWave(0).SaveX(ctx)
		}
	})
	add("volunteer", "VOLUNTEER", "north", approved)
	add("colleague", "VOLUNTEER", "north", approved)
	add("manager", "MANAGER", "north", approved)
	add("admin", "ADMIN", "north", approved)
	add("otherAdmin", "ADMIN", "south", approved)
	add("outsider", "VOLUNTEER", "harbor", approved)
	add("pendingOld", "VOLUNTEER", "north", pending)
	add("rejected", "VOLUNTEER", "north", membership.ApprovalStatusREJECTED)
	w.Add("super", apptest.Seat{Role: "SUPER_ADMIN"})
	w.Add("otherSuper", apptest.Seat{Role: "SUPER_ADMIN"})
	respond("volunteer.old", "volunteer", "north")
	respond("manager.old", "manager", "north")

	w.SetNow(apptest.Noon.Add(-time.Hour))
	add("pending", "VOLUNTEER", "north", pending)
	add("pendingSouth", "VOLUNTEER", "south", pending)
	add("pendingManager", "MANAGER", "north", pending)
	add("pendingAdmin", "ADMIN", "north", pending)
	respond("volunteer.south", "volunteer", "south")
	respond("manager.south", "manager", "south")
	respond("volunteer.today", "volunteer", "north")
	respond("manager.today", "manager", "north")
	respond("colleague.today", "colleague", "north")
	respond("outsider.today", "outsider", "harbor")
	w.SetNow(apptest.Noon)
	return w
}
