package postgres_test

import (
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestRowLevelSecurityAloneKeepsDonorsAndNonprofitsToTheirOwn(t *testing.T) {
	storetest.NeedPostgres(t)
	t.Parallel()
	target := storetest.Target(t)
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship", Demo: true, Database: target})
	w := wall{T: t, server: s, truth: connect(t, storetest.AsSuperuser(t, target))}
	const (
		ownRecords   = " IN (SELECT id FROM donors WHERE user_id = $1)"
		ownNonprofit = "organization_id IN (SELECT organization_id FROM memberships WHERE user_id = $1)"
		nothing      = "$1::text IS NULL"
	)
	for table, donorsPart := range map[string]string{
		"donors": "id" + ownRecords, "donations": "donor_id" + ownRecords, "recurring_gifts": "donor_id" + ownRecords, "payment_methods": "donor_id" + ownRecords,
		"appeals": nothing, "accounts": nothing, "journal_entries": nothing, "journal_lines": nothing,
	} {
		for email, part := range map[string]string{"donor@example.org": donorsPart, "nonprofit_user@example.org": ownNonprofit} {
			var err error
			w.viewer, err = auth.LoadViewer(s.Context(t.Context()), auth.Identity{UserID: w.column("SELECT id FROM users WHERE email = $1", email)[0]})
			apptest.Must(t, err)
			own := w.column("SELECT id FROM "+table+" WHERE "+part, w.viewer.User.ID)
			foreign := w.column("SELECT id FROM "+table+" WHERE NOT ("+part+")", w.viewer.User.ID)
			if len(foreign) == 0 || len(own) == 0 && part != nothing {
				t.Fatalf("%s: the demo has %d rows of %s and %d of others, which proves nothing", table, len(own), email, len(foreign))
			}
			if seen := w.visible(table); !slices.Equal(slices.Sorted(slices.Values(seen)), slices.Sorted(slices.Values(own))) {
				t.Errorf("%s: %s sees %d rows, and has %d", table, email, len(seen), len(own))
			}
			for _, statement := range []string{"UPDATE " + table + " SET updated_at = now()", "DELETE FROM " + table} {
				if changed, err := w.changes(statement+" WHERE id = ANY ($1)", foreign); changed > 0 || err != nil {
					t.Errorf("%s as %s changed %d foreign rows: %v", statement, email, changed, err)
				}
			}
		}
	}
}
