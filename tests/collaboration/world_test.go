// Package collaboration_test tries the collaboration preset through HTTP, as each of its roles.
package collaboration_test

import (
	"context"
	"embed"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/collaborator"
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

var questions = []question.Question{
	{Key: "mood", Prompt: "Mood?", Kind: question.Scale, Min: new(1), Max: new(5)},
	{Key: "pain", Prompt: "Pain?", Kind: question.Scale, Min: new(1), Max: new(5), Sensitive: true},
	{Key: "diagnosis", Prompt: "Diagnosis?", Kind: question.Text, Sensitive: true},
}

func newWorld(t testing.TB) *scenario.World {
	return worldUnder(t, apptest.Options{Preset: "collaboration"})
}

// worldUnder has the organizations "clinic" and "library". The clinic's survey "shared" is owned by "owner",
// with "editor" as its creator and "reader" as its viewer; "bystander" is a member with no part in it.
// "rival" is an admin of the library and a viewer at the clinic. "loner" owns the personal survey "diary".
func worldUnder(t testing.TB, options apptest.Options) *scenario.World {
	w := scenario.NewWorld(t, options)
	v := w.Values
	v["clinic"], v["library"] = w.Organization("Riverside Clinic"), w.Organization("Northgate Library")
	seat := func(role, organization string) apptest.Seat {
		return apptest.Seat{Role: role, OrganizationID: v[organization]}
	}
	w.Add("admin", seat("ADMIN", "clinic"))
	w.Add("owner", seat("CREATOR", "clinic"))
	w.Add("editor", seat("VIEWER", "clinic"))
	w.Add("reader", seat("CREATOR", "clinic"))
	w.Add("bystander", seat("VIEWER", "clinic"))
	w.Add("rival", seat("ADMIN", "library"), seat("VIEWER", "clinic"))
	w.Add("super", apptest.Seat{Role: "SUPERUSER"})
	w.Add("loner")
	delete(v, "loner.membership")
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		for name, home := range map[string][2]string{"shared": {"owner", "clinic"}, "private": {"admin", "clinic"}, "foreign": {"rival", "library"}, "diary": {"loner", ""}} {
			var organizationID *string
			if home[1] != "" {
				organizationID = new(v[home[1]])
			}
			v[name+".title"] = "The " + name + " survey"
			v[name] = db.Survey.Create().SetTitle(v[name+".title"]).SetOwnerID(v[home[0]]).SetNillableOrganizationID(organizationID).
				SetStatus(survey.StatusPUBLISHED).SetQuestions(questions).SaveX(ctx).ID
			v[name+".result"] = db.SurveyResponse.Create().SetSurveyID(v[name]).SetNillableOrganizationID(organizationID).
				SetAnswers(question.Answers{"mood": 4}).SaveX(ctx).ID
		}
		for name, role := range map[string]collaborator.Role{"editor": collaborator.RoleCREATOR, "reader": collaborator.RoleVIEWER} {
			v[name+".part"] = db.Collaborator.Create().SetSurveyID(v["shared"]).SetOrganizationID(v["clinic"]).SetUserID(v[name]).SetRole(role).SaveX(ctx).ID
		}
	})
	return w
}
