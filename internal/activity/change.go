package activity

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Update corrects an activity.
func Update(ctx context.Context, id string, input model.UpdateActivityInput) (*ent.Activity, error) {
	before, err := rows.Hold[*ent.Activity](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := before.Update()
	m := update.Mutation()
	rows.Optional(input.Kind, m.SetKind, m.ClearKind)
	rows.Optional(input.Note, m.SetNote, m.ClearNote)
	if err := cmp.Or(
		rows.Required("date", input.Date, m.SetDate), review.CheckPast(ctx, input.Date.Value()),
		rows.Required("minutes", input.Minutes, m.SetMinutes), checkMinutes(input.Minutes.Value()),
	); err != nil {
		return nil, err
	}
	after, err := update.Save(ctx)
	if err != nil {
		return nil, err
	}
	sameEvent := after.Date == before.Date && after.Minutes == before.Minutes && rows.Value(after.Kind) == rows.Value(before.Kind)
	if sameEvent || input.NotADuplicate {
		return after, nil
	}
	return after, checkUnique(ctx, after)
}

// Review approves, rejects or reopens an activity.
func Review(ctx context.Context, id string, status activity.Status) (*ent.Activity, error) {
	before, err := rows.Hold[*ent.Activity](ctx, review.Verb, id)
	if err != nil {
		return nil, err
	}
	update := before.Update().SetStatus(status)
	review.Sign(ctx, update.Mutation(), before.Status, status)
	after, err := update.Save(ctx)
	if err != nil {
		return nil, err
	}
	return after, review.Tell(ctx, after.UserID, "activity of "+after.Date.Words(), before.Status, status)
}
