package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey"
)

type surveyFields struct{}

func (Root) Survey() generated.SurveyResolver { return surveyFields{} }

func (query) Survey(ctx context.Context, id string) (*ent.Survey, error) {
	return rows.Get[*ent.Survey](ctx, id)
}

func (query) Surveys(ctx context.Context, first *int, after *string, filter *model.SurveyFilter, orderBy rows.Order) (*model.SurveyConnection, error) {
	return survey.Surveys(ctx, filter).Page(first, after, orderBy.By("title"))
}

func (query) Response(ctx context.Context, id string) (*ent.SurveyResponse, error) {
	return rows.Get[*ent.SurveyResponse](ctx, id)
}

func (query) Responses(ctx context.Context, first *int, after *string, filter *model.ResponseFilter, orderBy rows.Order) (*model.SurveyResponseConnection, error) {
	return survey.Responses(ctx, filter).Page(first, after, orderBy.By())
}

func (surveyFields) Responses(ctx context.Context, s *ent.Survey, first *int, after *string, filter *model.ResponseFilter, orderBy rows.Order) (*model.SurveyResponseConnection, error) {
	return survey.Responses(ctx, filter).Equal("surveyId", s.ID).Page(first, after, orderBy.By())
}

func (mutation) CreateSurvey(ctx context.Context, input model.CreateSurveyInput) (*ent.Survey, error) {
	return survey.Create(ctx, input)
}

func (mutation) UpdateSurvey(ctx context.Context, id string, input model.UpdateSurveyInput) (*ent.Survey, error) {
	return survey.Update(ctx, id, input)
}

func (mutation) DeleteSurvey(ctx context.Context, id, confirmTitle string) (*string, error) {
	return &id, survey.Delete(ctx, id, confirmTitle)
}

func (mutation) CreateResponse(ctx context.Context, input model.CreateResponseInput) (*ent.SurveyResponse, error) {
	return survey.CreateResponse(ctx, input)
}

func (mutation) UpdateResponse(ctx context.Context, id string, input model.UpdateResponseInput) (*ent.SurveyResponse, error) {
	return survey.UpdateResponse(ctx, id, input)
}

func (mutation) DeleteResponse(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.SurveyResponse](ctx, id)
}
