package api_test

import (
	"slices"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/fault"
)

func TestAccessIsPutInWordsForThoseWhoGiveRoles(t *testing.T) {
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "fieldwork"})
	organization := s.Organization("Outreach")
	as := func(role string) *apptest.Client {
		return s.Person(role, apptest.Seat{Role: role, OrganizationID: organization})
	}
	const matrix = `{ accessMatrix { rows { label cells { role extent words } } } }`
	const change = `{ roleChange(from: ADMIN, to: MANAGER) { gains losses } }`
	manager := as("MANAGER")

	cells := as("ADMIN").Do(matrix).OK(t).Strings(`accessMatrix.rows.#(label=="Change locations").cells.#.words`)
	if !slices.Equal(cells, []string{"No", "When it is at your location", "Yes", "Yes"}) {
		t.Errorf("cells: %q", cells)
	}
	demoted := manager.Do(change).OK(t)
	if losses := demoted.Strings("roleChange.losses"); demoted.Get("roleChange.gains").Raw != "[]" ||
		!slices.Contains(losses, "give people the role Manager or Admin") || !slices.Contains(losses, "see audit events") {
		t.Error(demoted.Body)
	}
	for _, refused := range []apptest.Result{manager.Do(matrix), as("VOLUNTEER").Do(change)} {
		if refused.Fails(t, fault.Forbidden).Get("*").Exists() {
			t.Error(refused.Body)
		}
	}
}
