// Package marker keeps named facts about an installation in its database.
package marker

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/marker"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Get returns a marker's value, or "".
func Get(ctx context.Context, name string) (string, error) {
	found, err := ent.FromContext(ctx).Marker.Query().Where(marker.Name(name)).Only(door.Open(ctx, door.NoViewer))
	if err != nil {
		return "", ent.MaskNotFound(err)
	}
	return found.Value, nil
}

// Set stores a marker.
func Set(ctx context.Context, name, value string) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if err := store.Lock(ctx, "marker "+name); err != nil {
			return err
		}
		markers := ent.FromContext(ctx).Marker
		if updated, err := markers.Update().Where(marker.Name(name)).SetValue(value).Save(ctx); updated > 0 || err != nil {
			return err
		}
		return markers.Create().SetName(name).SetValue(value).Exec(ctx)
	})
}
