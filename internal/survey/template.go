package survey

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// fillFromTemplate takes what the input leaves out from a template, in the template's organization.
func fillFromTemplate(ctx context.Context, create *ent.SurveyCreate, templateID string, input model.CreateSurveyInput) error {
	template, err := rows.Get[*ent.Survey](ctx, templateID)
	if err != nil {
		return err
	}
	if !template.IsTemplate {
		return fault.Invalidf("templateId", "That survey is not a template.")
	}
	home, m := rows.Value(template.OrganizationID), create.Mutation()
	if named, sent := input.OrganizationID.ValueOK(); sent && rows.Value(named) != home {
		attempt := fault.Attempt{Action: policy.Reference, Subject: ent.TypeSurvey, SubjectID: templateID}
		return fault.Refused(attempt, "That template belongs to another organization.").On("templateId")
	}
	rows.SetOrClear(home, m.SetOrganizationID, m.ClearOrganizationID)
	if input.Questions.Value() == nil {
		create.SetQuestions(template.Questions)
	}
	shown, err := guard.Shows(ctx, template, "description")
	if err != nil {
		return err
	}
	if shown && !input.Description.IsSet() {
		create.SetNillableDescription(template.Description)
	}
	return nil
}
