// Package survey manages questionnaires and the responses to them.
package survey

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

const maxCooldownDays = 3650

// Surveys narrows the surveys that the viewer may read.
func Surveys(ctx context.Context, filter *model.SurveyFilter) *rows.Query[*ent.Survey] {
	f := rows.Value(filter)
	return rows.From[*ent.Survey](ctx).Search(f.Search.Value(), "title", "description").
		InOrganization(f.OrganizationID.Value()).Equal("status", f.Status.Value()).Equal("isTemplate", f.IsTemplate.Value())
}

// Create drafts a survey, which the viewer owns.
func Create(ctx context.Context, input model.CreateSurveyInput) (*ent.Survey, error) {
	questions, err := question.Prepare(input.Questions.Value())
	if err := cmp.Or(err, checkCooldown(&input.MinDaysBetweenAttempts)); err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).Survey.Create().SetTitle(input.Title).SetOwnerID(auth.ViewerFrom(ctx).User.ID).
		SetIsTemplate(input.IsTemplate).SetMinDaysBetweenAttempts(input.MinDaysBetweenAttempts).SetQuestions(questions)
	m := create.Mutation()
	rows.Optional(input.OrganizationID, m.SetOrganizationID, m.ClearOrganizationID)
	rows.IfGiven(input.Description, m.SetDescription)
	if id := input.TemplateID.Value(); id != nil {
		if err := fillFromTemplate(ctx, create, *id, input); err != nil {
			return nil, err
		}
	}
	created, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := provideKey(ctx, created); err != nil {
		return nil, err
	}
	return giveLink(ctx, created)
}

func checkCooldown(days *int) error {
	if days != nil && (*days < 0 || *days > maxCooldownDays) {
		return fault.Invalidf("minDaysBetweenAttempts", "The days between attempts must be from 0 to %d.", maxCooldownDays)
	}
	return nil
}

// Update edits, publishes or closes a survey.
func Update(ctx context.Context, id string, input model.UpdateSurveyInput) (*ent.Survey, error) {
	if err := lock(ctx, id); err != nil {
		return nil, err
	}
	before, err := rows.Hold[*ent.Survey](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := before.Update()
	m := update.Mutation()
	rows.Optional(input.Description, m.SetDescription, m.ClearDescription)
	given, replacing := input.Questions.ValueOK()
	if replacing && given == nil {
		return nil, rows.NotNull("questions")
	}
	questions, err := question.Prepare(given)
	if replacing {
		m.SetQuestions(questions)
	}
	if err := cmp.Or(err, checkCooldown(input.MinDaysBetweenAttempts.Value()),
		rows.Required("title", input.Title, m.SetTitle), rows.Required("status", input.Status, m.SetStatus),
		rows.Required("minDaysBetweenAttempts", input.MinDaysBetweenAttempts, m.SetMinDaysBetweenAttempts),
	); err != nil {
		return nil, err
	}
	after, err := update.Save(ctx)
	if err == nil {
		after, err = giveLink(ctx, after)
	}
	if err == nil && before.Status == survey.StatusDRAFT && takesResponses(after) {
		err = announce(ctx, after)
	}
	if err != nil || !replacing {
		return after, err
	}
	if err := checkAnswersKeepMeaning(ctx, before, questions); err != nil {
		return nil, err
	}
	return after, provideKey(ctx, after)
}

// lock keeps a survey's questions still while a response is checked against them, and one
// person's attempts in order.
func lock(ctx context.Context, surveyID string) error { return store.Lock(ctx, "survey "+surveyID) }

// altered lists the questions whose answers would mean something else, or nothing, under the next ones.
func altered(questions, next []question.Question) []question.Question {
	return slices.DeleteFunc(slices.Clone(questions), func(q question.Question) bool {
		return slices.ContainsFunc(next, func(successor question.Question) bool { return successor.Key == q.Key && q.KeepsMeaning(successor) })
	})
}

func checkAnswersKeepMeaning(ctx context.Context, survey *ent.Survey, next []question.Question) error {
	altered := altered(survey.Questions, next)
	for after := ""; len(altered) > 0; {
		responses, err := ent.FromContext(ctx).SurveyResponse.Query().Where(surveyresponse.SurveyID(survey.ID), surveyresponse.IDGT(after)).
			Order(surveyresponse.ByID()).Limit(rows.MaxPageSize).All(door.Open(ctx, door.HiddenRows))
		if err != nil || len(responses) == 0 {
			return err
		}
		for _, response := range responses {
			answers, err := allAnswers(ctx, response)
			if err != nil {
				return err
			}
			for _, q := range altered {
				if _, answered := answers[q.Key]; answered {
					return fault.New(fault.Conflict, "The question %q already has answers. It can be reworded and given more choices, but not otherwise changed or removed.", q.Key).On("questions")
				}
			}
			after = response.ID
		}
	}
	return nil
}

// Delete deletes a survey, and the database its responses.
func Delete(ctx context.Context, id, confirmTitle string) error {
	held, err := rows.Hold[*ent.Survey](ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	if strings.TrimSpace(confirmTitle) != held.Title {
		return fault.Invalidf("confirmTitle", "Type the survey's title exactly to delete it.")
	}
	return ent.FromContext(ctx).Survey.DeleteOne(held).Exec(ctx)
}
