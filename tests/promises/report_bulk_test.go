package promises

import (
	"context"
	"fmt"
	"reflect"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// ent/ent#1179 and #139: bulk creates and upserts take their own path through hooks.
func TestABulkCreateChecksAndAuditsEveryRow(t *testing.T) {
	w := newWorld(t)
	seeds := func(locations ...string) func(context.Context, *ent.Client) error {
		return func(ctx context.Context, db *ent.Client) error {
			return db.ReferralSeed.MapCreateBulk(locations, func(create *ent.ReferralSeedCreate, i int) {
				create.SetCode(fmt.Sprintf("%08X", i)).SetLocationID(locations[i])
			}).Exec(ctx)
		}
	}
	w.forbiddenOnEnt(w.lead, seeds(w.north, w.south))
	w.forbiddenOnEnt(w.lead, seeds(w.south, w.north))
	apptest.Must(t, w.as(w.lead, seeds(w.north, w.north)))
	equal(t, "events", w.events(vars{"subject": "ReferralSeed", "allowed": true}).Get("it.totalCount").Int(), 2)
}

func TestABulkChangeReachesOnlyReadableRowsAndChecksEach(t *testing.T) {
	w := newWorld(t)
	retitle := func(ctx context.Context, db *ent.Client) error {
		return db.Survey.Update().SetTitle("Changed").Exec(ctx)
	}
	w.forbiddenOnEnt(w.lead, retitle)
	before := w.Snapshot()
	apptest.Must(t, w.as(w.stranger, retitle))
	apptest.Must(t, w.as(w.stranger, func(ctx context.Context, db *ent.Client) error {
		_, err := db.Survey.Delete().Exec(ctx)
		return err
	}))
	equal(t, "another organization's surveys are as they were", w.Snapshot() == before, true)
}

func TestNoUpsertIsGenerated(t *testing.T) {
	t.Parallel()
	_, found := reflect.TypeFor[*ent.UserCreate]().MethodByName("OnConflict")
	equal(t, "an upsert, which would change a row under a rule to create one", found, false)
}
