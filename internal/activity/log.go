// Package activity records the time that people give, once for each event.
package activity

import (
	"cmp"
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

const (
	maxMinutes = 24 * 60
	maxBulk    = 500
)

// Log registers an activity, for the viewer or on someone's behalf.
func Log(ctx context.Context, input model.LogActivityInput) (*ent.Activity, error) {
	if err := cmp.Or(checkMinutes(&input.Minutes), review.CheckPast(ctx, &input.Date)); err != nil {
		return nil, err
	}
	userID := personOf(ctx, input)
	create := ent.FromContext(ctx).Activity.Create().SetUserID(userID).SetDate(input.Date).SetMinutes(input.Minutes).
		SetNillableKind(input.Kind.Value()).SetNillableNote(input.Note.Value())
	m, judged := create.Mutation(), ctx
	rows.IfGiven(input.OrganizationID, m.SetOrganizationID)
	rows.IfGiven(input.LocationID, m.SetLocationID)
	if userID == auth.ViewerFrom(ctx).User.ID {
		judged = guard.Supplied(ctx, policy.UserID)
	} else if input.LocationID.Value() == nil {
		if err := placeWithPerson(ctx, m, userID, input.OrganizationID.Value()); err != nil {
			return nil, err
		}
	}
	logged, err := create.Save(judged)
	if err != nil {
		return nil, err
	}
	if err := checkPlaced(ctx, logged); err != nil || input.NotADuplicate {
		return logged, err
	}
	return logged, checkUnique(ctx, logged)
}

// LogAll registers all of the activities or none.
func LogAll(ctx context.Context, inputs []*model.LogActivityInput) ([]*ent.Activity, error) {
	if len(inputs) > maxBulk {
		return nil, fault.New(fault.LimitExceeded, "At most %d activities can be registered at once.", maxBulk).On("inputs")
	}
	var people []string
	for _, input := range inputs {
		people = append(people, personOf(ctx, *input))
	}
	// In one order, so that two calls that share people cannot each wait for the other.
	for _, userID := range slices.Compact(slices.Sorted(slices.Values(people))) {
		if err := lock(ctx, userID); err != nil {
			return nil, err
		}
	}
	logged := make([]*ent.Activity, len(inputs))
	for i, input := range inputs {
		var err error
		if logged[i], err = Log(ctx, *input); err != nil {
			return nil, fault.AtIndex(err, i)
		}
	}
	return logged, nil
}

func personOf(ctx context.Context, input model.LogActivityInput) string {
	if named := input.UserID.Value(); named != nil {
		return *named
	}
	return auth.ViewerFrom(ctx).User.ID
}

func checkMinutes(minutes *int) error {
	if minutes != nil && (*minutes < 1 || *minutes > maxMinutes) {
		return fault.Invalidf("minutes", "An activity lasts from 1 to 1,440 minutes.")
	}
	return nil
}

// placeWithPerson puts an activity registered by proxy where its person belongs, as far as the viewer
// can see, unless they belong to the viewer's own location. With several to pick from it picks none.
func placeWithPerson(ctx context.Context, m *ent.ActivityMutation, userID string, organizationID *string) error {
	seat := auth.ViewerFrom(ctx).Context.Seat
	held, err := rows.From[*ent.Membership](ctx).Equal(policy.UserID, userID).
		Equal(policy.OrganizationID, cmp.Or(organizationID, rows.OrNil(seat.OrganizationID))).All(rows.Oldest)
	if err != nil {
		return err
	}
	var organizations, locations []string
	for _, membership := range held {
		shown, err := guard.Shows(ctx, membership, policy.LocationID)
		if err != nil {
			return err
		}
		if membership.OrganizationID != nil && !slices.Contains(organizations, *membership.OrganizationID) {
			organizations = append(organizations, *membership.OrganizationID)
		}
		if shown && membership.LocationID != nil && !slices.Contains(locations, *membership.LocationID) {
			locations = append(locations, *membership.LocationID)
		}
	}
	if len(organizations) == 1 {
		m.SetOrganizationID(organizations[0])
	}
	switch {
	case len(locations) == 0 || slices.Contains(locations, seat.LocationID):
	case len(locations) == 1:
		m.SetLocationID(locations[0])
	default:
		return fault.Invalidf(policy.LocationID, "This person belongs to several locations. Say which one the activity is for.")
	}
	return nil
}

// checkPlaced refuses an activity at no location where the viewer had locations to pick from,
// since it would be missing from each one's totals.
func checkPlaced(ctx context.Context, logged *ent.Activity) error {
	if logged.LocationID != nil {
		return nil
	}
	choices, err := rows.From[*ent.Location](ctx).Equal(policy.OrganizationID, logged.OrganizationID).Count()
	if err == nil && choices > 0 {
		return fault.Invalidf(policy.LocationID, "Say which location the activity is for.")
	}
	return err
}
