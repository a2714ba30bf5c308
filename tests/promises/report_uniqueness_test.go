package promises

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// hasura/graphql-engine#9838: a uniqueness error comes before the permission check, and reveals a row.
func TestPermissionIsSettledBeforeUniqueness(t *testing.T) {
	w := newWorld(t)
	name := func(name string) vars { return input(vars{"organizationId": w.home, "name": name}) }
	w.refused(fault.Conflict, w.admin, createLocation, name("North"))
	equal(t, "a taken name and a free one",
		w.forbidden(w.stranger, createLocation, name("North")).Body, w.forbidden(w.stranger, createLocation, name("East")).Body)
	w.forbiddenOnEnt(w.helper, func(ctx context.Context, db *ent.Client) error {
		return db.Location.Create().SetOrganizationID(w.home).SetName("South").Exec(ctx)
	})
}

func TestATakenAddressIsAnsweredLikeAFreeOne(t *testing.T) {
	w := newWorld(t)
	answers := func(email string) string {
		return w.ok(w.helper, updateUser, change(w.helper.UserID, vars{"email": email})).Body +
			w.ok(w.Anonymous(), signUp, input(vars{"email": email, "password": otherPassword, "organizationId": w.home})).Body
	}
	equal(t, "the answers", answers(w.stranger.Email), answers("free@example.org"))
}
