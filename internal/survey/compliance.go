package survey

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Compliance counts the assignments that the viewer may read, by the states that their list shows.
func Compliance(ctx context.Context, asked *ent.Survey) (*model.Compliance, error) {
	byState, err := assignmentsByState(ctx, asked)
	if err != nil {
		return nil, err
	}
	completed, overdue := len(byState[model.SurveyAssignmentStateCompleted]), len(byState[model.SurveyAssignmentStateOverdue])
	return &model.Compliance{Assigned: completed + overdue + len(byState[model.SurveyAssignmentStateOpen]), Completed: completed, Overdue: overdue}, nil
}

func assignmentsByState(ctx context.Context, asked *ent.Survey) (map[model.SurveyAssignmentState][]*ent.SurveyAssignment, error) {
	assignments, err := Assignments(ctx, &asked.ID).All(rows.Oldest)
	if err != nil {
		return nil, err
	}
	byState := map[model.SurveyAssignmentState][]*ent.SurveyAssignment{}
	for _, assignment := range assignments {
		state, err := StateOf(ctx, assignment)
		if err != nil {
			return nil, err
		}
		byState[state] = append(byState[state], assignment)
	}
	return byState, nil
}

// StateOf judges an assignment by what the viewer may read. Its queries are batched with those of its neighbours in a list.
func StateOf(ctx context.Context, assignment *ent.SurveyAssignment) (model.SurveyAssignmentState, error) {
	asked, err := guard.One[*ent.Survey](ctx, assignment, "survey")
	if err != nil {
		return "", err
	}
	if named, err := shows(ctx, assignment, policy.UserID, "surveyId"); err != nil {
		return "", err
	} else if named && asked != nil {
		if done, err := completed(ctx, asked, assignment); done || err != nil {
			return model.SurveyAssignmentStateCompleted, err
		}
	}
	dated, err := shows(ctx, assignment, "dueOn")
	if dated && assignment.DueOn != nil && *assignment.DueOn < calendar.Of(clock.Now(ctx), guard.Policy(ctx).Settings.TimeZone) {
		return model.SurveyAssignmentStateOverdue, nil
	}
	return model.SurveyAssignmentStateOpen, err
}

func completed(ctx context.Context, asked *ent.Survey, assignment *ent.SurveyAssignment) (bool, error) {
	target := guard.Policy(ctx).Catalog.Subject(ent.TypeSurveyResponse)
	theirs := &policy.Link{Target: target, Local: guard.SubjectOf(ctx, assignment).Column(policy.UserID), Remote: target.Column("respondentId")}
	responses, err := guard.Follow(ctx, assignment, theirs)
	for _, response := range guard.Typed[*ent.SurveyResponse](responses) {
		if response.SurveyID != asked.ID || response.SubmittedAt == nil || !fulfils(asked, assignment, *response.SubmittedAt) {
			continue
		}
		if shown, err := shows(ctx, response, "surveyId", "respondentId", "submittedAt"); shown || err != nil {
			return shown, err
		}
	}
	return false, err
}

// fulfils also counts an earlier attempt whose cooldown still ran, since the person could not have made another.
func fulfils(asked *ent.Survey, assignment *ent.SurveyAssignment, submittedAt time.Time) bool {
	return !submittedAt.Before(assignment.CreatedAt) || nextDue(asked, submittedAt).After(assignment.CreatedAt)
}

// shows reports whether the viewer may read all of some fields of a row.
func shows(ctx context.Context, row policy.Row, fields ...string) (bool, error) {
	for _, field := range fields {
		if shown, err := guard.Shows(ctx, row, field); !shown || err != nil {
			return false, err
		}
	}
	return true, nil
}
