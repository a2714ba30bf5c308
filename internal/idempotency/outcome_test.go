package idempotency_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/idempotency"
)

func TestAListComesBackInOrderWithoutHiddenRows(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	home := s.Organization("Home")
	admin := s.Person("Al", apptest.Seat{Role: "ADMIN", OrganizationID: home})
	pier, park, hidden := s.Location(home, "Pier"), s.Location(home, "Park"), s.Location(s.Organization("Away"), "Dock")
	viewer, err := auth.LoadViewer(s.Context(t.Context()), auth.Identity{UserID: admin.UserID})
	apptest.Must(t, err)
	ctx, runs := auth.WithViewer(s.Context(t.Context()), viewer), 0
	var earlier idempotency.Outcome
	for range 2 {
		key, err := idempotency.Claim(ctx, admin.UserID, "k", []byte("request"))
		apptest.Must(t, err)
		_, earlier, err = key.Once(ctx, "field", func(context.Context) (any, error) {
			runs++
			return []*ent.Location{{ID: park}, {ID: hidden}, {ID: pier}}, nil
		})
		apptest.Must(t, err)
	}
	result, err := earlier.Read(ctx, reflect.TypeFor[[]*ent.Location]())
	apptest.Must(t, err)
	if list := result.([]*ent.Location); runs != 1 || len(list) != 2 || list[0].Name != "Park" || list[1].Name != "Pier" {
		t.Errorf("after %d runs the result is %v", runs, list)
	}
}
