package promises

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
)

// ent/ent#3883: an update attaches edge ids that the viewer cannot read.
func TestAnUpdateCannotAttachHiddenRows(t *testing.T) {
	w := newWorld(t)
	w.forbidden(w.admin, updateMembership, change(w.helper.MembershipID, vars{"locationId": w.abroad}))

	before := w.Snapshot()
	err := w.as(w.admin, func(ctx context.Context, db *ent.Client) error {
		return db.Organization.UpdateOneID(w.home).AddMembershipIDs(w.root.MembershipID).Exec(ctx)
	})
	equal(t, "attaching from the far side failed", err != nil, true)
	equal(t, "nothing was written", w.Snapshot() == before, true)
}
