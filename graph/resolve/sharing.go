package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	entcollaborator "github.com/fieldgate/fieldgate/ent/collaborator"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/collaborator"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey"
)

type (
	collaboratorFields struct{}
	responseFields     struct{}
)

func (Root) Collaborator() generated.CollaboratorResolver     { return collaboratorFields{} }
func (Root) SurveyResponse() generated.SurveyResponseResolver { return responseFields{} }

func (query) Collaborator(ctx context.Context, id string) (*ent.Collaborator, error) {
	return rows.Get[*ent.Collaborator](ctx, id)
}

func (query) Collaborators(ctx context.Context, first *int, after *string, filter *model.CollaboratorFilter, orderBy rows.Order) (*model.CollaboratorConnection, error) {
	return collaborator.List(ctx, filter).Page(first, after, orderBy.By())
}

func (collaboratorFields) Username(ctx context.Context, c *ent.Collaborator) (string, error) {
	return collaborator.Username(ctx, c)
}

func (responseFields) SensitiveAnswers(ctx context.Context, response *ent.SurveyResponse) (any, error) {
	return survey.SensitiveAnswers(ctx, response)
}

func (mutation) AddCollaborator(ctx context.Context, input model.AddCollaboratorInput) (*ent.Collaborator, error) {
	return collaborator.Add(ctx, input)
}

func (mutation) UpdateCollaborator(ctx context.Context, id string, role entcollaborator.Role) (*ent.Collaborator, error) {
	return collaborator.Update(ctx, id, role)
}

func (mutation) RemoveCollaborator(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Collaborator](ctx, id)
}
