package seed

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/survey/question"
)

func init() { fillers["surveys"] = fillSurveys }

// fillSurveys publishes one survey in each organization, and has everyone there respond to it.
func fillSurveys(c *crowd) error {
	questions, err := json.Marshal([]question.Question{{Key: "note", Prompt: "How did it go?", Kind: question.Text}})
	if err != nil {
		return err
	}
	surveys := c.table(ent.TypeSurvey, "organization_id", "title", "status", "min_days_between_attempts", "questions")
	surveyOf := map[string]string{}
	for _, person := range c.people {
		if home := person.organizationID; surveyOf[home] == "" {
			surveyOf[home], err = surveys.add(c.start.Add(-time.Hour), rows.OrNil(home), "Check-in", string(survey.StatusPUBLISHED), 0, json.RawMessage(questions))
			if err != nil {
				return err
			}
		}
	}
	if err := surveys.Flush(c.ctx); err != nil {
		return err
	}
	responses := c.table(ent.TypeSurveyResponse, "survey_id", "organization_id", "location_id", "created_by_id", "respondent_id", "submitted_at", "answers")
	return c.eachRecord(responses, func(by resident, at time.Time, round int) []any {
		var respondent *string
		if c.policy.Settings.SelfRespondent {
			respondent = &by.userID
		}
		return []any{surveyOf[by.organizationID], rows.OrNil(by.organizationID), rows.OrNil(by.locationID), by.userID, respondent, at,
			json.RawMessage(fmt.Appendf(nil, `{"note":"Visit %d"}`, round+1))}
	})
}
