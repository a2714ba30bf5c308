package seed

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/ent"
	entsurvey "github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/survey"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

func (s *stage) draft(by *ent.Membership, title, description string, questions ...*question.Question) *ent.Survey {
	defer s.later()
	return must(survey.Create(s.as(by), model.CreateSurveyInput{
		Title: title, Description: given(description), MinDaysBetweenAttempts: 30, Questions: graphql.OmittableOf(questions),
	}))
}

func (s *stage) publish(by *ent.Membership, draft *ent.Survey) *ent.Survey {
	defer s.later()
	return must(survey.Update(s.as(by), draft.ID, model.UpdateSurveyInput{Status: given(entsurvey.StatusPUBLISHED)}))
}

// answers makes up an answer to each question of a survey. Those to text questions come from remarks.
func (s *stage) answers(to *ent.Survey, remarks ...string) question.Answers {
	answers := question.Answers{}
	for _, q := range to.Questions {
		switch q.Kind {
		case question.Scale, question.Number:
			low, high := 0, 10
			if q.Min != nil && q.Max != nil {
				low, high = *q.Min, *q.Max
			}
			answers[q.Key] = low + s.random.IntN(high-low+1)
		case question.Choice:
			answers[q.Key] = pick(s, q.Choices...)
		case question.MultipleChoice:
			var chosen []any
			for _, i := range s.random.Perm(len(q.Choices))[:1+s.random.IntN(min(3, len(q.Choices)))] {
				chosen = append(chosen, q.Choices[i])
			}
			answers[q.Key] = chosen
		case question.Date:
			answers[q.Key] = s.moment.AddDate(0, 0, -s.random.IntN(400)).Format("2006-01-02")
		case question.Text:
			if len(remarks) > 0 {
				answers[q.Key] = pick(s, remarks...)
			}
		}
	}
	return answers
}
