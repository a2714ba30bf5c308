package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey"
)

type surveyAssignmentFields struct{}

func (Root) SurveyAssignment() generated.SurveyAssignmentResolver { return surveyAssignmentFields{} }

func (surveyAssignmentFields) State(ctx context.Context, a *ent.SurveyAssignment) (*model.SurveyAssignmentState, error) {
	return nullable(survey.StateOf(ctx, a))
}

func (surveyFields) Assignments(ctx context.Context, s *ent.Survey, first *int, after *string) (*model.SurveyAssignmentConnection, error) {
	return survey.Assignments(ctx, &s.ID).Page(first, after, rows.Oldest)
}

func (surveyFields) Compliance(ctx context.Context, s *ent.Survey) (*model.Compliance, error) {
	return survey.Compliance(ctx, s)
}

func (surveyFields) Impact(ctx context.Context, s *ent.Survey) (*model.Impact, error) {
	return survey.Impact(ctx, s)
}

func (query) SurveyAssignments(ctx context.Context, first *int, after, surveyID *string) (*model.SurveyAssignmentConnection, error) {
	return survey.Assignments(ctx, surveyID).Page(first, after, rows.Oldest)
}

func (query) SurveyDashboard(ctx context.Context) (model.SurveyDashboard, error) {
	return survey.Dashboard(ctx)
}

func (query) SurveyCards(ctx context.Context, organizationID *string) ([]*model.SurveyCard, error) {
	return survey.Cards(ctx, organizationID)
}

func (query) SurveyCard(ctx context.Context, surveyID string) (*model.SurveyCard, error) {
	return survey.Card(ctx, surveyID)
}

func (query) PublicSurvey(ctx context.Context, publicID string) (*model.PublicSurvey, error) {
	return survey.Public(ctx, publicID)
}

func (mutation) AssignSurvey(ctx context.Context, surveyID string, userIDs []string, dueOn *calendar.Date) (*ent.Survey, error) {
	return survey.Assign(ctx, surveyID, userIDs, argument(ctx, "dueOn", dueOn))
}

func (mutation) DeleteSurveyAssignment(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.SurveyAssignment](ctx, id)
}

func (mutation) SendReminders(ctx context.Context, surveyID string) (*int, error) {
	return nullable(survey.Remind(ctx, surveyID))
}

func (mutation) RespondPublicly(ctx context.Context, publicID, email string, answers any) (*bool, error) {
	return done(survey.RespondPublicly(ctx, publicID, email, answers))
}

func (mutation) ConfirmResponse(ctx context.Context, token string, password *string) (*bool, error) {
	return done(survey.Confirm(ctx, token, password))
}
