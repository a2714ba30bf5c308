package promises

import (
	"context"
	"testing"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/migrate"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// ent/ent#2827: eager loading of a many-to-many edge skips the privacy rule.
func TestEagerLoadingKeepsToThePrivacyRule(t *testing.T) {
	w := newWorld(t)
	own := w.respond(w.helper)
	w.respond(w.southerner)
	apptest.Must(t, w.as(w.helper, func(ctx context.Context, db *ent.Client) error {
		var loaded []string
		for _, response := range db.Survey.Query().WithResponses().OnlyX(ctx).Edges.Responses {
			loaded = append(loaded, response.ID)
		}
		sameSet(t, "responses", loaded, own)
		return nil
	}))
}

func TestNoEdgeIsManyToMany(t *testing.T) {
	t.Parallel()
	for _, table := range migrate.Tables {
		if len(table.PrimaryKey) != 1 {
			t.Errorf("%s is a join table: make it an entity, so that it has a privacy rule", table.Name)
		}
	}
}
