package seed_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

var small = seed.Sizes{Organizations: 2, Locations: 2, People: 4, Records: 3}

func TestScaleFitsEveryPreset(t *testing.T) {
	t.Parallel()
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			s := apptest.Start(t, apptest.Options{Preset: preset})
			ctx, left := s.Context(t.Context()), -1
			apptest.Must(t, seed.Scale(ctx, small, func(done, total int) { left = total - done }))
			if isDemo, err := seed.IsDemo(ctx); !isDemo || err != nil || left != 0 {
				t.Errorf("marked as a demo: %v, %v; progress stopped %d short", isDemo, err, left)
			}
			s.SignIn(seed.ScaleEmail(small.Everyone())).Do("{ viewer { user { id } } }").OK(t)
			before := s.Snapshot()
			if err := seed.Scale(ctx, small, func(int, int) {}); err == nil || !strings.Contains(err.Error(), "already") || s.Snapshot() != before {
				t.Errorf("a second run must be refused and write nothing, got %v", err)
			}
		})
	}
}

func TestScaleGivesEachOrganizationItsShare(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	apptest.Must(t, seed.Scale(s.Context(t.Context()), small, func(int, int) {}))
	got := s.SignIn("person10@example.org").Do(`{ memberships { nodes { role } } responses { totalCount nodes { answers } } }`).OK(t)
	roles := map[string]int{}
	for _, role := range got.Strings("memberships.nodes.#.role") {
		roles[role]++
	}
	if fmt.Sprint(roles) != "map[ADMIN:1 MANAGER:2 VOLUNTEER:5]" || got.Get("responses.totalCount").Int() != 24 {
		t.Errorf("the second organization's admin sees %s", got.Body)
	}
}
