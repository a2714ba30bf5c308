package survey

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/referral"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

// Responses narrows the responses that the viewer may read.
func Responses(ctx context.Context, filter *model.ResponseFilter) *rows.Query[*ent.SurveyResponse] {
	f := rows.Value(filter)
	return rows.From[*ent.SurveyResponse](ctx).Equal("surveyId", f.SurveyID.Value()).
		Equal(policy.LocationID, f.LocationID.Value()).Equal(policy.CreatedByID, f.CreatedByID.Value()).
		Equal("status", f.Status.Value()).OnDays(policy.CreatedAt, f.From.Value(), f.To.Value())
}

// CreateResponse records answers to a published survey.
func CreateResponse(ctx context.Context, input model.CreateResponseInput) (*ent.SurveyResponse, error) {
	if err := lock(ctx, input.SurveyID); err != nil {
		return nil, err
	}
	answered, err := rows.Referenced[*ent.Survey](ctx, input.SurveyID)
	if err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).SurveyResponse.Create().SetSurveyID(answered.ID).SetStatus(surveyresponse.StatusIN_PROGRESS)
	m := create.Mutation()
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	if err := setAnswers(ctx, m, answered, nil, input.Answers, input.Submit); err != nil {
		return nil, err
	}
	if input.Submit {
		create.SetStatus(surveyresponse.StatusSUBMITTED).SetSubmittedAt(clock.Now(ctx))
	}
	p := guard.Policy(ctx)
	if p.Settings.SelfRespondent {
		create.SetRespondentID(auth.ViewerFrom(ctx).User.ID)
	}
	var response *ent.SurveyResponse
	if p.HasModule(referral.Module) {
		response, err = referral.SaveResponse(ctx, create, rows.Value(input.ReferralCode.Value()))
	} else {
		response, err = create.Save(ctx)
	}
	if err != nil {
		return nil, err
	}
	return response, checkAdmissible(ctx, answered, response)
}

// UpdateResponse corrects or finishes a response.
func UpdateResponse(ctx context.Context, id string, input model.UpdateResponseInput) (*ent.SurveyResponse, error) {
	before, err := rows.Hold[*ent.SurveyResponse](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if err := lock(ctx, before.SurveyID); err != nil {
		return nil, err
	}
	answered, err := ent.FromContext(ctx).Survey.Get(door.Open(ctx, door.HiddenRows), before.SurveyID)
	if err != nil {
		return nil, err
	}
	submit, wasSubmitted := input.Submit.Value(), before.Status == surveyresponse.StatusSUBMITTED
	if wasSubmitted && submit != nil && !*submit {
		return nil, fault.Invalidf("submit", "A submitted response cannot go back to being in progress.")
	}
	submitting, update := rows.Value(submit) && !wasSubmitted, before.Update()
	if answers, sent := input.Answers.ValueOK(); sent {
		err = setAnswers(ctx, update.Mutation(), answered, before, answers, wasSubmitted || submitting)
	} else if submitting {
		err = checkComplete(ctx, answered, before)
	}
	if err != nil {
		return nil, err
	}
	if submitting {
		update.SetStatus(surveyresponse.StatusSUBMITTED).SetSubmittedAt(clock.Now(ctx))
	}
	after, err := update.Save(ctx)
	if err != nil || !submitting {
		return after, err
	}
	return after, checkAdmissible(ctx, answered, after)
}

// setAnswers is the one place where answers are stored. before is nil for a new response.
func setAnswers(ctx context.Context, m *ent.SurveyResponseMutation, answered *ent.Survey, before *ent.SurveyResponse, given any, complete bool) error {
	given, reseal, err := keepSensitive(ctx, answered.Questions, before, given)
	if err != nil {
		return err
	}
	answers, err := question.CheckAnswers(answered.Questions, given, complete)
	if err != nil {
		return err
	}
	if sensitive := takeSensitive(answered.Questions, answers); reseal {
		if err := seal(ctx, m, answered.ID, sensitive); err != nil {
			return err
		}
	}
	m.SetAnswers(answers)
	if score := question.Score(answered.Questions, answers); score != nil {
		m.SetScore(*score)
	} else {
		m.ClearScore()
	}
	return nil
}

// checkAdmissible refuses a response, just started or submitted, that the survey does not take now.
func checkAdmissible(ctx context.Context, answered *ent.Survey, response *ent.SurveyResponse) error {
	if !takesResponses(answered) {
		return notTaking()
	}
	if response.RespondentID == nil || answered.MinDaysBetweenAttempts == 0 {
		return nil
	}
	latest, err := ent.FromContext(ctx).SurveyResponse.Query().Where(
		surveyresponse.SurveyID(answered.ID), surveyresponse.RespondentID(*response.RespondentID),
		surveyresponse.IDNEQ(response.ID), surveyresponse.SubmittedAtNotNil(),
	).Order(ent.Desc(surveyresponse.FieldSubmittedAt)).First(door.Open(ctx, door.HiddenRows))
	if err != nil {
		return ent.MaskNotFound(err)
	}
	if due := nextDue(answered, *latest.SubmittedAt); clock.Now(ctx).Before(due) {
		return fault.New(fault.Conflict, "You can take this survey again from %s.", due.In(guard.Policy(ctx).Settings.TimeZone).Format("2 January 2006, 15:04 MST"))
	}
	return nil
}

func takesResponses(s *ent.Survey) bool { return s.Status == survey.StatusPUBLISHED && !s.IsTemplate }

func notTaking() *fault.Error {
	return fault.New(fault.Conflict, "This survey is not taking responses.").On("surveyId")
}

func nextDue(answered *ent.Survey, submittedAt time.Time) time.Time {
	return submittedAt.Add(time.Duration(answered.MinDaysBetweenAttempts) * 24 * time.Hour)
}
