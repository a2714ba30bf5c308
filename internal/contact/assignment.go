package contact

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Assign puts a contact in a member's care.
func Assign(ctx context.Context, contactID, userID string, note *string) (*ent.Assignment, error) {
	if _, err := rows.Referenced[*ent.Contact](ctx, contactID); err != nil {
		return nil, err
	}
	// Held, so that it cannot move to another location and leave this assignment behind.
	cared, err := rows.Locked[*ent.Contact](door.Open(ctx, door.HiddenRows), contactID)
	if err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).Assignment.Create().SetContactID(contactID).SetUserID(userID).SetNillableNote(note)
	rows.SetOrClear(rows.Value(cared.LocationID), create.Mutation().SetLocationID, create.Mutation().ClearLocationID)
	assigned, err := create.Save(ctx)
	if fault.Is(err, fault.Conflict) {
		return nil, fault.New(fault.Conflict, "This contact is already in that person's care.").On(policy.UserID)
	}
	if err != nil {
		return nil, err
	}
	// A notification outlasts the assignment, so it names nobody.
	return assigned, notify.Send(ctx, userID, "A contact was put in your care.")
}

// EndAssignment ends an assignment, unless it has ended already.
func EndAssignment(ctx context.Context, id string) (*ent.Assignment, error) {
	held, err := rows.Hold[*ent.Assignment](ctx, policy.Update, id)
	if err != nil || held.EndedAt != nil {
		return held, err
	}
	return held.Update().SetEndedAt(clock.Now(ctx)).Save(ctx)
}
