package survey

import (
	"context"
	"math"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

// span is one person's first and latest submitted attempts, which can be the same.
type span struct{ first, latest *ent.SurveyResponse }

func (s span) delta() *float64 {
	if s.first == s.latest || s.first.Score == nil || s.latest.Score == nil {
		return nil
	}
	return new(*s.latest.Score - *s.first.Score)
}

// Impact compares first with latest attempts, among those that the viewer may read.
func Impact(ctx context.Context, answered *ent.Survey) (*model.Impact, error) {
	spans, err := spansOf(ctx, answered)
	if err != nil {
		return nil, err
	}
	impact := &model.Impact{
		Respondents:        len(spans),
		AverageFirstScore:  mean(spans, func(s span) *float64 { return s.first.Score }),
		AverageLatestScore: mean(spans, func(s span) *float64 { return s.latest.Score }),
		AverageDelta:       mean(spans, span.delta),
	}
	for _, s := range spans {
		if s.first != s.latest {
			impact.RepeatRespondents++
		}
	}
	for _, q := range answered.Questions {
		if q.Kind != question.Scale || q.Sensitive {
			continue
		}
		alone := []question.Question{q}
		impact.Questions = append(impact.Questions, &model.QuestionImpact{
			Question:      &q,
			AverageFirst:  mean(spans, func(s span) *float64 { return question.Score(alone, s.first.Answers) }),
			AverageLatest: mean(spans, func(s span) *float64 { return question.Score(alone, s.latest.Answers) }),
		})
	}
	return impact, nil
}

// spansOf reads a page at a time, so that it holds two attempts for each person however many they made.
func spansOf(ctx context.Context, answered *ent.Survey) ([]span, error) {
	attempts, err := rows.From[*ent.SurveyResponse](ctx).Equal("surveyId", answered.ID).
		IsNull("submittedAt", new(false)).IsNull("respondentId", new(false)).Predicate("answers", "score")
	if err != nil {
		return nil, err
	}
	var spans []span
	places := map[string]int{}
	for after := ""; ; {
		page, err := ent.FromContext(ctx).SurveyResponse.Query().Where(attempts, surveyresponse.IDGT(after)).
			Order(surveyresponse.ByID()).Limit(rows.MaxPageSize).All(ctx)
		for _, attempt := range page {
			switch i, seen := places[*attempt.RespondentID]; {
			case !seen:
				places[*attempt.RespondentID], spans = len(spans), append(spans, span{attempt, attempt})
			case attempt.SubmittedAt.Before(*spans[i].first.SubmittedAt):
				spans[i].first = attempt
			case !attempt.SubmittedAt.Before(*spans[i].latest.SubmittedAt):
				spans[i].latest = attempt
			}
			after = attempt.ID
		}
		if len(page) < rows.MaxPageSize {
			return spans, err
		}
	}
}

// mean leaves out the spans that have no value, and is nil if none has.
func mean(spans []span, valueOf func(span) *float64) *float64 {
	var sum, count float64
	for _, s := range spans {
		if value := valueOf(s); value != nil {
			sum, count = sum+*value, count+1
		}
	}
	if count == 0 {
		return nil
	}
	return twoPlaces(new(sum / count))
}

func twoPlaces(value *float64) *float64 {
	if value == nil {
		return nil
	}
	// Adding zero turns -0 into 0.
	return new(math.Round(*value*100)/100 + 0)
}
