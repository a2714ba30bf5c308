package postgres_test

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
	"testing"

	entsql "entgo.io/ent/dialect/sql"
	"entgo.io/ent/privacy"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/app"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

// wall probes the database as one viewer, with no ent rule in the way.
type wall struct {
	*testing.T
	server *apptest.Server
	// truth is a superuser's connection, which sees every row.
	truth  *sql.DB
	viewer *auth.Viewer
}

func (w wall) column(statement string, args ...any) []string {
	w.Helper()
	rows, err := w.truth.QueryContext(w.Context(), statement, args...)
	apptest.Must(w, err)
	defer func() { _ = rows.Close() }()
	var values []string
	apptest.Must(w, entsql.ScanSlice(rows, &values))
	apptest.Must(w, rows.Err())
	return values
}

func (w wall) ctx() context.Context { return auth.WithViewer(w.server.Context(w.Context()), w.viewer) }

// visible reads through ent with its privacy layer switched off.
func (w wall) visible(table string) []string {
	index := slices.IndexFunc(w.server.Policy.Catalog.Subjects, func(s *policy.Subject) bool { return s.Table == table })
	if index < 0 {
		w.Fatalf("the table %s belongs to no entity, so nothing secures it", table)
	}
	rows, err := w.server.Client.Select(privacy.DecisionContext(w.ctx(), privacy.Allow), w.server.Policy.Catalog.Subjects[index].Name)
	apptest.Must(w, err)
	var ids []string
	for _, row := range rows {
		ids = append(ids, guard.IDOf(row))
	}
	return ids
}

// changes runs a statement past ent, rolls it back, and returns how many rows it would have changed.
func (w wall) changes(statement string, args ...any) (changed int64, err error) {
	_ = store.Write(w.ctx(), func(ctx context.Context) error {
		var result sql.Result
		if err = w.server.DB.Exec(ctx, statement, args, &result); err == nil {
			changed, _ = result.RowsAffected()
		}
		return context.Canceled
	})
	return changed, err
}

// foreign returns the rows of a table that the viewer has no tie to, judged by the table's columns alone.
func (w wall) foreign(table string) []string {
	columns := w.column("SELECT column_name FROM information_schema.columns WHERE table_schema = 'public' AND table_name = $1", table)
	mine := "SELECT organization_id FROM memberships WHERE user_id = $1 AND organization_id IS NOT NULL"
	ties := []string{"$1::text IS NULL"}
	switch {
	case table == "organizations":
		ties = append(ties, "id IN ("+mine+")")
	case table == "users":
		ties = append(ties, "id = $1", "id IN (SELECT user_id FROM memberships WHERE organization_id IN ("+mine+"))")
	case slices.Contains(columns, "organization_id"):
		ties = append(ties, "organization_id IN ("+mine+")")
	}
	for _, owner := range []string{"user_id", "owner_id"} {
		if slices.Contains(columns, owner) {
			ties = append(ties, owner+" = $1")
		}
	}
	return w.column("SELECT id FROM "+table+" WHERE ("+strings.Join(ties, " OR ")+") IS NOT TRUE", w.viewer.User.ID)
}

func (w wall) probe(table string) (bait int) {
	foreign := w.foreign(table)
	if w.server.Policy.Settings.Everyone != nil {
		// A personal role reaches rows by its conditions too. The ent layer says which.
		foreign = slices.DeleteFunc(foreign, func(id string) bool {
			subject := w.server.Policy.Catalog.WithPrefix(strings.Split(id, "_")[0])
			found, err := w.server.Client.Select(w.ctx(), subject.Name, guard.Where(policy.OneOf(subject.Column(policy.ID), id)))
			return err == nil && len(found) > 0
		})
	}
	for _, id := range w.visible(table) {
		if slices.Contains(foreign, id) {
			w.Errorf("%s: read the foreign row %s", table, id)
		}
	}
	if len(foreign) == 0 {
		return 0
	}
	for _, statement := range []string{"UPDATE " + table + " SET updated_at = now()", "DELETE FROM " + table} {
		if changed, err := w.changes(statement+" WHERE id = ANY ($1)", foreign); changed > 0 || err != nil && !strings.Contains(err.Error(), "append-only") {
			w.Errorf("%s changed %d foreign rows: %v", statement, changed, err)
		}
	}
	copied := w.column("SELECT (to_jsonb(t) || '{\"id\": \"new\"}')::text FROM "+table+" t WHERE id = $1", foreign[0])[0]
	_, err := w.changes(fmt.Sprintf("INSERT INTO %[1]s SELECT * FROM jsonb_populate_record(NULL::%[1]s, $1::text::jsonb)", table), copied)
	if table != "organizations" && (err == nil || !strings.Contains(err.Error(), "row-level security")) {
		w.Errorf("%s: inserting a foreign row gave %v", table, err)
	}
	return len(foreign)
}

func TestRowLevelSecurityAloneKeepsOrganizationsApart(t *testing.T) {
	storetest.NeedPostgres(t)
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			target := storetest.Target(t)
			owner := apptest.Start(t, apptest.Options{Preset: preset, Demo: true, Database: target})
			superuser := apptest.Start(t, apptest.Options{Preset: preset, Database: storetest.AsSuperuser(t, target)})
			w := wall{T: t, truth: connect(t, storetest.AsSuperuser(t, target))}
			tables := w.column("SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'schema_migrations'")
			bait := 0
			for _, account := range seed.Accounts(owner.Policy) {
				client := owner.SignIn(account.Email)
				viewer, err := auth.LoadViewer(owner.Context(t.Context()), auth.Identity{UserID: client.UserID, MembershipID: client.MembershipID})
				apptest.Must(t, err)
				if viewer.Context == nil || viewer.Context.Seat.Role.Scope != policy.ScopeOrganization {
					continue
				}
				for _, w.server = range []*apptest.Server{owner, superuser} {
					w.viewer = viewer
					for _, table := range tables {
						bait += w.probe(table)
					}
					if !slices.Contains(w.visible("memberships"), viewer.Context.Membership.ID) {
						t.Errorf("%s cannot see their own membership, so the probe proves nothing", account.Email)
					}
				}
			}
			w.viewer = nil
			for _, table := range tables {
				if seen := w.visible(table); len(seen) > 0 {
					t.Errorf("with no viewer, %s shows %d rows", table, len(seen))
				}
			}
			if bait == 0 {
				t.Fatal("the demo has no foreign rows to probe")
			}
		})
	}
}

func TestRowLevelSecurityRefusesMovingARowToAnotherOrganization(t *testing.T) {
	storetest.NeedPostgres(t)
	s := apptest.Start(t, apptest.Options{})
	ours, theirs := s.Organization("Ours"), s.Organization("Theirs")
	site, admin := s.Location(ours, "Pier"), s.Person("Ada", apptest.Seat{Role: "ADMIN", OrganizationID: ours})
	viewer, err := auth.LoadViewer(s.Context(t.Context()), auth.Identity{UserID: admin.UserID})
	apptest.Must(t, err)
	w := wall{T: t, server: s, viewer: viewer}
	if changed, err := w.changes("UPDATE locations SET name = 'Quay' WHERE id = $1", site); changed != 1 {
		t.Fatalf("an own row could not be changed: %v", err)
	}
	if _, err := w.changes("UPDATE locations SET organization_id = $1 WHERE id = $2", theirs, site); err == nil {
		t.Fatal("a row was moved to another organization")
	}
}

const personalPolicy = `
version: 1
name: personal
modules: [surveys]
settings: { approval: automatic, respondent: self }
conditions:
  MINE:     { match: { respondentId: $user } }
  ANSWERED: { match: { responses: { respondentId: $user } } }
  CLOSED:   { match: { survey: { status: CLOSED } } }
roles:
  GUEST:
    scope: personal
    rules:
      - { allow: read, subject: SurveyResponse, when: MINE }
      - { deny: read, subject: SurveyResponse, when: CLOSED }
      - { allow: read, subject: Survey, when: ANSWERED }
`

func TestRowLevelSecurityFollowsAPersonalRolesEdges(t *testing.T) {
	storetest.NeedPostgres(t)
	s := apptest.Start(t, apptest.Options{Source: personalPolicy})
	home, guest, other := s.Organization("Home"), s.Person("Gil", apptest.Seat{Role: "GUEST"}), s.Person("Oda", apptest.Seat{Role: "GUEST"})
	var surveys, responses []string
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		for i, respondent := range []string{guest.UserID, guest.UserID, other.UserID} {
			create := db.Survey.Create().SetOrganizationID(home).SetTitle("Survey").SetQuestions(nil)
			if i == 1 {
				create.SetStatus("CLOSED")
			}
			surveys = append(surveys, create.SaveX(ctx).ID)
			responses = append(responses, db.SurveyResponse.Create().SetOrganizationID(home).SetSurveyID(surveys[i]).
				SetRespondentID(respondent).SetAnswers(map[string]any{}).SaveX(ctx).ID)
		}
	})
	answer := guest.Do(`{ responses { nodes { id } } surveys(orderBy: OLDEST) { nodes { id } } }`).OK(t)
	if !slices.Equal(answer.Strings("responses.nodes.#.id"), responses[:1]) || !slices.Equal(answer.Strings("surveys.nodes.#.id"), surveys[:2]) {
		t.Errorf("the second wall changed the first one's answer: %s", answer.Body)
	}
	viewer, err := auth.LoadViewer(s.Context(t.Context()), auth.Identity{UserID: guest.UserID})
	apptest.Must(t, err)
	w := wall{T: t, server: s, viewer: viewer}
	if seen := slices.Concat(w.visible("surveys"), w.visible("survey_responses")); len(seen) != 4 || slices.Contains(seen, surveys[2]) || slices.Contains(seen, responses[2]) {
		t.Errorf("with the ent layer off, the guest sees %v", seen)
	}
}

func TestStartUpMendsSecurityThatWasChangedByHand(t *testing.T) {
	storetest.NeedPostgres(t)
	target := storetest.Target(t)
	apptest.Start(t, apptest.Options{Database: target}).Organization("Ours")
	owner := connect(t, target)
	execute(t, owner, "CREATE POLICY hole ON organizations USING (true); ALTER TABLE users NO FORCE ROW LEVEL SECURITY")
	apptest.Start(t, apptest.Options{Database: target})
	var seen int
	var forced bool
	apptest.Must(t, owner.QueryRow("SELECT count(*), row_security_active('users') FROM organizations").Scan(&seen, &forced))
	if seen != 0 || !forced {
		t.Fatalf("the owner sees %d organizations, and users are secured: %t", seen, forced)
	}
}

func TestStartUpStopsWhereSecurityCannotBind(t *testing.T) {
	storetest.NeedPostgres(t)
	open := func(target string) string {
		a, err := app.Open(t.Context(), app.Config{Policy: apptest.Policy(t, apptest.Options{}), Database: store.Options{Target: target}})
		if err == nil {
			apptest.Must(t, a.Close())
			return ""
		}
		return err.Error()
	}
	target := storetest.Target(t)
	if refusal := open(target + "&options=-c%20fieldgate.door%3Dopen"); !strings.Contains(refusal, "row-level security cannot be made to bind") {
		t.Errorf("a connection that starts with the door open gave %q", refusal)
	}

	superuser, role := connect(t, storetest.AsSuperuser(t, target)), "exempt_"+target[strings.LastIndex(target, "_")+1:strings.Index(target, "?")]
	execute(t, superuser, "CREATE ROLE "+role+" LOGIN BYPASSRLS PASSWORD 'secret' IN ROLE fieldgate_test")
	defer execute(t, superuser, "DROP ROLE "+role)
	refusal := open(strings.Replace(target, "fieldgate_test:fieldgate_test@", role+":secret@", 1))
	if !strings.Contains(refusal, "is exempt from it") || strings.Contains(refusal, "secret") {
		t.Errorf("a role with BYPASSRLS and no way to shed it gave %q", refusal)
	}
}
