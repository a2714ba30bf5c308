package survey

import (
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/ent/surveyassignment"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Assignments narrows the assignments that the viewer may read.
func Assignments(ctx context.Context, surveyID *string) *rows.Query[*ent.SurveyAssignment] {
	return rows.From[*ent.SurveyAssignment](ctx).Equal("surveyId", surveyID)
}

// Assign asks members to take a survey. It can be a draft, of which they hear nothing until it is published.
func Assign(ctx context.Context, surveyID string, userIDs []string, dueOn graphql.Omittable[*calendar.Date]) (*ent.Survey, error) {
	// Someone who is removed meanwhile must not be left with an assignment.
	if err := account.LockMemberships(ctx); err != nil {
		return nil, err
	}
	asked, err := rows.Get[*ent.Survey](ctx, surveyID)
	switch {
	case err != nil:
		return nil, err
	case len(userIDs) == 0 || len(userIDs) > rows.MaxPageSize:
		return nil, fault.Invalidf("userIds", "Choose from 1 to %d people.", rows.MaxPageSize)
	case asked.OrganizationID == nil || asked.IsTemplate || asked.Status == survey.StatusCLOSED:
		return nil, fault.New(fault.Conflict, "A template, a personal survey or a closed one cannot be assigned.").On("surveyId")
	case !guard.Policy(ctx).Settings.SelfRespondent:
		return nil, fault.New(fault.Conflict, "Surveys here are interviews, which nobody takes for themselves.").On("surveyId")
	}
	for _, userID := range slices.Compact(slices.Sorted(slices.Values(userIDs))) {
		if err := assignTo(ctx, asked, userID, dueOn); err != nil {
			return nil, err
		}
	}
	return asked, nil
}

func assignTo(ctx context.Context, asked *ent.Survey, userID string, dueOn graphql.Omittable[*calendar.Date]) error {
	assignments := ent.FromContext(ctx).SurveyAssignment
	earlier, err := assignments.Query().Where(surveyassignment.SurveyID(asked.ID), surveyassignment.UserID(userID)).Only(ctx)
	if err == nil {
		update := earlier.Update()
		rows.Optional(dueOn, update.Mutation().SetDueOn, update.Mutation().ClearDueOn)
		return update.Exec(ctx)
	}
	if !ent.IsNotFound(err) {
		return err
	}
	created, err := assignments.Create().SetSurveyID(asked.ID).SetUserID(userID).SetNillableDueOn(dueOn.Value()).Save(ctx)
	if err != nil || !takesResponses(asked) {
		return err
	}
	return ask(ctx, asked, created)
}

func ask(ctx context.Context, asked *ent.Survey, assignment *ent.SurveyAssignment) error {
	return tell(ctx, assignment, "You are asked to take "+task(asked, assignment))
}

// announce asks those who were assigned a survey while it was a draft.
func announce(ctx context.Context, published *ent.Survey) error {
	waiting, err := ent.FromContext(ctx).SurveyAssignment.Query().Where(surveyassignment.SurveyID(published.ID)).All(door.Open(ctx, door.Consequence))
	for _, assignment := range waiting {
		if err := ask(ctx, published, assignment); err != nil {
			return err
		}
	}
	return err
}

// Remind mails and notifies those who have yet to take a survey, and counts them.
func Remind(ctx context.Context, surveyID string) (int, error) {
	asked, err := rows.Get[*ent.Survey](ctx, surveyID)
	if err != nil {
		return 0, err
	}
	if !takesResponses(asked) {
		return 0, notTaking()
	}
	byState, err := assignmentsByState(ctx, asked)
	if err != nil {
		return 0, err
	}
	waiting := slices.Concat(byState[model.SurveyAssignmentStateOverdue], byState[model.SurveyAssignmentStateOpen])
	for _, assignment := range waiting {
		if err := remind(ctx, asked, assignment); err != nil {
			return 0, err
		}
	}
	return len(waiting), nil
}

func remind(ctx context.Context, asked *ent.Survey, assignment *ent.SurveyAssignment) error {
	if err := guard.Require(ctx, policy.Update, assignment); err != nil {
		return err
	}
	if err := assignment.Update().SetRemindedAt(clock.Now(ctx)).Exec(ctx); err != nil {
		return err
	}
	reminder := "Reminder: please take " + task(asked, assignment)
	if err := tell(ctx, assignment, reminder); err != nil {
		return err
	}
	person, err := ent.FromContext(ctx).User.Get(door.Open(ctx, door.Consequence), assignment.UserID)
	if err != nil {
		return err
	}
	path := "/my/surveys/" + asked.ID + "/take"
	if person.PasswordHash == nil && hasLink(ctx, asked) {
		path = "/survey/" + *asked.PublicID
	}
	return mail.Queue(ctx, person.Email, "Reminder: "+asked.Title, reminder, mail.URL(ctx, path))
}

func task(asked *ent.Survey, assignment *ent.SurveyAssignment) string {
	if assignment.DueOn == nil {
		return "“" + asked.Title + "”."
	}
	return "“" + asked.Title + "” by " + assignment.DueOn.Words() + "."
}

// tell notifies an assignee, unless their membership awaits approval or the proof of their mailbox.
func tell(ctx context.Context, assignment *ent.SurveyAssignment, news string) error {
	active, err := member.Active(door.Open(ctx, door.Consequence), assignment.UserID, assignment.OrganizationID)
	if !active {
		return err
	}
	return notify.Send(ctx, assignment.UserID, "%s", news)
}
