package promises

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

func TestOneForbiddenFieldRefusesTheWholeMutation(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.lead, updateSurvey, change(w.survey, vars{"description": "Allowed", "title": "Not allowed"}))
	w.ok(w.lead, updateSurvey, change(w.survey, vars{"description": "Allowed"}))
}

func TestWritesAreCheckedOnEntInsideTheirTransaction(t *testing.T) {
	w := newWorld(t)
	draft := w.create(w.admin, createSurvey, vars{"title": "Untitled"})
	w.forbiddenOnEnt(w.lead, func(ctx context.Context, db *ent.Client) error {
		stale := db.Survey.GetX(ctx, draft)
		// No other connection can see this change, and the row in hand does not show it.
		db.Survey.UpdateOneID(draft).SetStatus(survey.StatusCLOSED).ExecX(door.Open(ctx, door.Consequence))
		return stale.Update().SetMinDaysBetweenAttempts(1).Exec(ctx)
	})
}

func TestAnUpdateStaysInsideItsRuleExceptInTheFieldsThatItNames(t *testing.T) {
	w := newWorld(t)
	draft := w.create(w.admin, createSurvey, vars{"title": "Untitled"})
	w.ok(w.lead, updateSurvey, change(draft, vars{"minDaysBetweenAttempts": 1}))
	w.forbidden(w.lead, updateSurvey, change(draft, vars{"title": "Titled"}))

	pending := w.seat("HELPER")
	pending.Status = membership.ApprovalStatusPENDING
	approval := change(w.Person("Pia", pending).MembershipID, vars{"approvalStatus": "APPROVED"})
	equal(t, "the approver", w.ok(w.lead, updateMembership, approval).Get("it.approvedBy.id").String(), w.lead.UserID)
}

func TestTheServerSetsOrganizationCreatorAndTimestamps(t *testing.T) {
	w := newWorld(t)
	past := w.Now().AddDate(-1, 0, 0)
	apptest.Must(t, w.as(w.helper, func(ctx context.Context, db *ent.Client) error {
		made, err := db.SurveyResponse.Create().SetSurveyID(w.survey).SetAnswers(vars{}).
			SetOrganizationID(w.away).SetCreatedByID(w.admin.UserID).SetCreatedAt(past).SetUpdatedAt(past).Save(ctx)
		if err == nil {
			equal(t, "organization", *made.OrganizationID, w.home)
			equal(t, "creator", *made.CreatedByID, w.helper.UserID)
			equal(t, "both times are now", made.CreatedAt.Equal(w.Now()) && made.UpdatedAt.Equal(w.Now()), true)
		}
		return err
	}))
}

func TestADefaultIsNotTheViewersChange(t *testing.T) {
	w := newWorld(t)
	w.create(w.admin, addGrant, vars{
		"membershipId": w.helper.MembershipID, "effect": "DENY", "action": "create", "subject": "SurveyResponse", "fields": []string{"locationId"},
	})
	w.forbidden(w.helper, createResponse, input(vars{"surveyId": w.survey, "answers": vars{}, "locationId": w.north}))
	made := w.ok(w.helper, createResponse, input(vars{"surveyId": w.survey, "answers": vars{}}))
	equal(t, "the default location", made.Get("it.locationId").String(), w.north)
}

func TestAnUpdateThatChangesNothingIsChecked(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.lead, updateSurvey, change(w.survey, vars{"title": "Count"}))
	w.forbidden(w.lead, updateMembership, change(w.helper.MembershipID, vars{}))
	w.forbidden(w.stranger, updateSurvey, change(w.survey, vars{}))
	w.ok(w.admin, updateSurvey, change(w.survey, vars{}))
}
