package speed_test

import (
	"database/sql"
	"strings"
	"testing"

	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
)

func TestSQLiteWalksNoWholeOrganizationForOnePerson(t *testing.T) {
	if storetest.OnPostgres() {
		t.Skip("this is about SQLite's planner")
	}
	t.Parallel()
	s := apptest.Start(t, apptest.Options{Preset: "sponsorship"})
	home := s.Organization("Home")
	staff := s.Person("Nora", apptest.Seat{Role: "NONPROFIT_USER", OrganizationID: home})
	volunteer := s.Person("Vic", apptest.Seat{Role: "VOLUNTEER", OrganizationID: home})
	db, err := sql.Open("sqlite", s.Database.Target)
	apptest.Must(t, err)
	defer func() { _ = db.Close() }()

	explained := 0
	for _, statement := range s.Statements(func() {
		staff.Do(`mutation { addMember(input: {email: "new@example.org", role: VOLUNTEER}) { id } }`).OK(t)
		volunteer.Do(`mutation { logActivity(input: {date: "2026-01-05", minutes: 45}) { id } }`).OK(t)
	}) {
		if !strings.HasPrefix(statement.SQL, "SELECT") || !strings.Contains(statement.SQL, "FROM `contacts`") && !strings.Contains(statement.SQL, "FROM `activities`") {
			continue
		}
		explained++
		var id, parent, unused int
		var plan string
		apptest.Must(t, db.QueryRow("EXPLAIN QUERY PLAN "+statement.SQL, statement.Args...).Scan(&id, &parent, &unused, &plan))
		if !strings.Contains(plan, "user_id=?") && !strings.Contains(plan, "email=?") {
			t.Errorf("%s\nis planned as %s", statement.SQL, plan)
		}
	}
	if explained < 3 {
		t.Errorf("only %d statements were explained", explained)
	}
}
