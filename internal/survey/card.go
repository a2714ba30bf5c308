package survey

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// record is the viewer's own attempts and assignments, by survey.
type record struct {
	attempts    map[string][]*ent.SurveyResponse
	assignments map[string]*ent.SurveyAssignment
	surveyIDs   []string
}

// Cards says where the viewer stands with each survey that they have taken, begun or been assigned.
func Cards(ctx context.Context, organizationID *string) ([]*model.SurveyCard, error) {
	own, err := recordOf(ctx, nil)
	if err != nil {
		return nil, err
	}
	id := guard.Policy(ctx).Catalog.Subject(ent.TypeSurvey).Column(policy.ID)
	surveys, err := rows.From[*ent.Survey](ctx).InOrganization(organizationID).
		Where(policy.ID, policy.OneOf(id, own.surveyIDs...)).All(rows.Sort{Columns: []string{"title"}})
	if err != nil {
		return nil, err
	}
	cards := make([]*model.SurveyCard, len(surveys))
	for i, s := range surveys {
		if cards[i], err = own.card(ctx, s); err != nil {
			return nil, err
		}
	}
	return cards, nil
}

// Card says where the viewer stands with one survey.
func Card(ctx context.Context, surveyID string) (*model.SurveyCard, error) {
	s, err := rows.Get[*ent.Survey](ctx, surveyID)
	if err != nil {
		return nil, err
	}
	own, err := recordOf(ctx, &surveyID)
	if err != nil {
		return nil, err
	}
	return own.card(ctx, s)
}

func recordOf(ctx context.Context, surveyID *string) (record, error) {
	own := record{attempts: map[string][]*ent.SurveyResponse{}, assignments: map[string]*ent.SurveyAssignment{}}
	attempts, err := mine[*ent.SurveyResponse](ctx, surveyID, "respondentId", "submittedAt")
	if err != nil {
		return own, err
	}
	for _, attempt := range attempts {
		own.attempts[attempt.SurveyID], own.surveyIDs = append(own.attempts[attempt.SurveyID], attempt), append(own.surveyIDs, attempt.SurveyID)
	}
	assignments, err := mine[*ent.SurveyAssignment](ctx, surveyID, policy.UserID, "dueOn")
	for _, assignment := range assignments {
		own.assignments[assignment.SurveyID], own.surveyIDs = assignment, append(own.surveyIDs, assignment.SurveyID)
	}
	own.surveyIDs = slices.Compact(slices.Sorted(slices.Values(own.surveyIDs)))
	return own, err
}

// mine lists the rows that name the viewer, and whose date they may read. A role with no rule for them has none.
func mine[T policy.Row](ctx context.Context, surveyID *string, owner, date string) ([]T, error) {
	var none T
	access, err := guard.Access(ctx)
	if err != nil || !access.Possible(policy.Read, guard.SubjectOf(ctx, none)) {
		return nil, err
	}
	return rows.From[T](ctx).Equal(owner, access.Actor.UserID).Equal("surveyId", surveyID).
		Where("surveyId", policy.Always).Where(date, policy.Always).All(rows.Oldest)
}

func (r record) card(ctx context.Context, s *ent.Survey) (*model.SurveyCard, error) {
	card := &model.SurveyCard{Survey: s}
	for _, attempt := range r.attempts[s.ID] {
		if attempt.SubmittedAt == nil {
			card.Unfinished, card.InProgress = attempt, true
		} else {
			// A submitted attempt supersedes one that was begun before it and left.
			card.History, card.Unfinished, card.InProgress = append(card.History, attempt), nil, false
		}
	}
	slices.SortStableFunc(card.History, func(a, b *ent.SurveyResponse) int { return a.SubmittedAt.Compare(*b.SubmittedAt) })
	if err := summarize(ctx, card); err != nil {
		return nil, err
	}
	if asked := r.assignments[s.ID]; asked != nil && (card.LastTaken == nil || !fulfils(s, asked, *card.LastTaken)) {
		card.DueOn = asked.DueOn
	}
	organization, err := guard.One[*ent.Organization](ctx, s, "organization")
	if err != nil {
		return nil, err
	}
	card.OrganizationName = rows.Value(organization).Name
	if !takesResponses(s) || card.NextDue != nil && clock.Now(ctx).Before(*card.NextDue) {
		return card, nil
	}
	me := &auth.ViewerFrom(ctx).User.ID
	card.CanTake, err = guard.Allows(ctx, policy.Create, &ent.SurveyResponse{
		SurveyID: s.ID, OrganizationID: s.OrganizationID, RespondentID: me, CreatedByID: me,
		Status: surveyresponse.StatusSUBMITTED, CreatedAt: clock.Now(ctx),
	}, "")
	return card, err
}

// summarize fills in what follows from a card's history.
func summarize(ctx context.Context, card *model.SurveyCard) error {
	if card.Attempts = len(card.History); card.Attempts == 0 {
		return nil
	}
	ends := span{card.History[0], card.History[card.Attempts-1]}
	card.LastTaken = ends.latest.SubmittedAt
	if card.Survey.MinDaysBetweenAttempts > 0 {
		card.NextDue = new(nextDue(card.Survey, *card.LastTaken))
	}
	shown, err := guard.Shows(ctx, ends.latest, "score")
	if !shown {
		return err
	}
	card.LatestScore = ends.latest.Score
	if shown, err = guard.Shows(ctx, ends.first, "score"); shown {
		card.Delta = twoPlaces(ends.delta())
	}
	return err
}
