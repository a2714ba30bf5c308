package promises

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
)

// ent's UpdateOneID with no changed column skips the privacy predicate and returns the row.
func TestAnEmptyUpdateReturnsNoRow(t *testing.T) {
	w := newWorld(t)
	for _, c := range []*client{w.stranger, w.helper} {
		w.forbiddenOnEnt(c, func(ctx context.Context, db *ent.Client) error {
			row, err := db.Survey.UpdateOneID(w.survey).Save(ctx)
			equal(t, "the row", row, nil)
			return err
		})
	}
}
