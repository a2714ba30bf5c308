package survey

import (
	"context"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

const recentSurveys = 5

var byName = rows.Sort{Columns: []string{"name"}}

// Dashboard gives figures to those who help run an organization, and their own surveys to everyone else.
func Dashboard(ctx context.Context) (model.SurveyDashboard, error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	if running := access.Narrow(func(seat *policy.Seat) bool { return seat.Role.Rank >= policy.Manager }); running != nil {
		return adminDashboard(guard.As(ctx, running))
	}
	board := &model.RespondentDashboard{}
	if board.Surveys, err = Cards(ctx, nil); err != nil {
		return nil, err
	}
	board.Organizations, err = rows.From[*ent.Organization](ctx).All(byName)
	return board, err
}

func adminDashboard(ctx context.Context) (_ model.SurveyDashboard, err error) {
	board := &model.AdminDashboard{}
	surveys := func() *rows.Query[*ent.Survey] { return rows.From[*ent.Survey](ctx).Equal("isTemplate", false) }
	submitted := func() *rows.Query[*ent.SurveyResponse] {
		return rows.From[*ent.SurveyResponse](ctx).Equal("status", surveyresponse.StatusSUBMITTED)
	}
	if board.ActiveSurveys, err = surveys().Equal("status", survey.StatusPUBLISHED).Count(); err != nil {
		return nil, err
	}
	if board.Responses, err = submitted().Count(); err != nil {
		return nil, err
	}
	if board.Members, err = rows.From[*ent.Membership](ctx).CountDistinct(policy.UserID); err != nil {
		return nil, err
	}
	if board.AverageImpact, err = averageScore(ctx, submitted()); err != nil {
		return nil, err
	}
	if board.RecentSurveys, err = surveys().First(recentSurveys, rows.Newest); err != nil {
		return nil, err
	}
	board.Organizations, err = rows.From[*ent.Organization](ctx).All(byName)
	return board, err
}

// averageScore is nil for a viewer who may read no score, so that the other figures still show.
func averageScore(ctx context.Context, responses *rows.Query[*ent.SurveyResponse]) (*float64, error) {
	if fault.Is(guard.RequirePossible(ctx, policy.Read, ent.TypeSurveyResponse, "score"), fault.Forbidden) {
		return nil, nil
	}
	scored, err := responses.Predicate("score")
	if err != nil {
		return nil, err
	}
	var result []struct {
		Mean *float64 `sql:"mean"`
	}
	err = ent.FromContext(ctx).Scan(ctx, ent.TypeSurveyResponse, &result, scored, func(s *sql.Selector) {
		s.Select(sql.As(sql.Avg(s.C(surveyresponse.FieldScore)), "mean"))
	})
	if err != nil {
		return nil, err
	}
	return twoPlaces(result[0].Mean), nil
}
