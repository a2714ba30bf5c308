package activity

import (
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activity"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// lock makes the second of two racing registrations wait, and then see the first.
func lock(ctx context.Context, userID string) error { return store.Lock(ctx, "activities of "+userID) }

// checkUnique refuses a saved activity that another in the organization matches. Its message is the
// same wherever that one is and whoever registered it, since the viewer may not be allowed to know.
func checkUnique(ctx context.Context, saved *ent.Activity) error {
	if saved.UserID == nil {
		return nil
	}
	if err := lock(ctx, *saved.UserID); err != nil {
		return err
	}
	alike, err := ent.FromContext(ctx).Activity.Query().Where(
		activity.UserID(*saved.UserID), activity.OrganizationID(saved.OrganizationID),
		activity.DateEQ(saved.Date), activity.Minutes(saved.Minutes), activity.IDNEQ(saved.ID),
	).All(door.Open(ctx, door.HiddenRows))
	for _, other := range alike {
		if strings.EqualFold(rows.Value(other.Kind), rows.Value(saved.Kind)) {
			return fault.New(fault.Conflict, "An activity with the same person, day, kind and length is already registered. "+
				"If this is another one, confirm that it is not a duplicate.").On("notADuplicate")
		}
	}
	return err
}
