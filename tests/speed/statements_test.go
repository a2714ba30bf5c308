// Package speed_test counts what a request costs the database. It times nothing.
package speed_test

import (
	"os"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/seed"
)

func TestEachWorkloadTakesAFixedNumberOfStatements(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "mentoring"})
	apptest.Must(t, seed.Scale(s.Context(t.Context()), seed.Sizes{Organizations: 2, Locations: 1, People: 55, Records: 21}, func(int, int) {}))
	coordinator, admin, mentor := s.SignIn(seed.ScaleEmail(1)), s.SignIn(seed.ScaleEmail(2)), s.SignIn(seed.ScaleEmail(3))
	for _, w := range []struct {
		name   string
		as     *apptest.Client
		rows   string
		length int64
		// statements includes the one that loads the viewer.
		statements int
	}{
		{"viewer", mentor, "viewer.user.id", 0, 3},
		{"own", mentor, "activities.nodes.#", 20, 2},
		{"people", admin, "users.nodes.#", 50, 4},
		{"nested", coordinator, "activities.nodes.#", 50, 4},
		{"write", mentor, "logActivity.id", 0, 3},
	} {
		operation, err := os.ReadFile("../../bench/operations/fieldgate/" + w.name + ".graphql")
		apptest.Must(t, err)
		var answer apptest.Result
		var work, control []string
		for _, statement := range s.Statements(func() { answer = w.as.Do(string(operation)).OK(t) }) {
			if len(statement.Args) > 0 {
				work = append(work, statement.SQL)
			} else {
				control = append(control, statement.SQL)
			}
		}
		if got := answer.Get(w.rows); !got.Exists() || got.Int() != w.length {
			t.Errorf("%s answered %s", w.name, answer.Body)
		}
		// A transaction begins and ends, and a write opens the door for its audit event.
		if len(work) > w.statements || len(control) > 3 {
			t.Errorf("%s took %d statements, want %d:\n%s\n%s", w.name, len(work), w.statements, strings.Join(work, "\n"), strings.Join(control, "\n"))
		}
	}
}
