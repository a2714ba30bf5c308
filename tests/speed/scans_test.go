package speed_test

import (
	"database/sql"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/auth/presets"
	"github.com/fieldgate/fieldgate/internal/apptest"
	"github.com/fieldgate/fieldgate/internal/store/storetest"
	"github.com/fieldgate/fieldgate/seed"
)

// planner explains statements with every scan but the bitmap one discouraged. A bitmap scan needs
// a condition that an index can answer, so on tables of any size a plan without one has no better way.
func planner(t *testing.T, target string) *sql.Tx {
	db, err := sql.Open("postgres", storetest.AsSuperuser(t, target)+"&enable_seqscan=off&enable_indexscan=off&enable_indexonlyscan=off&jit=off")
	apptest.Must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	tx, err := db.Begin()
	apptest.Must(t, err)
	t.Cleanup(func() { _ = tx.Rollback() })
	_, err = tx.Exec(forgetStatistics)
	apptest.Must(t, err)
	return tx
}

// forgetStatistics keeps plans from depending on when autovacuum last ran. The lock keeps it away meanwhile.
const forgetStatistics = `DO $$ DECLARE name regclass; BEGIN
	FOR name IN SELECT oid FROM pg_class WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace LOOP
		EXECUTE format('LOCK %s IN SHARE UPDATE EXCLUSIVE MODE', name);
		DELETE FROM pg_statistic WHERE starelid = name;
		DELETE FROM pg_statistic_ext_data WHERE stxoid IN (SELECT oid FROM pg_statistic_ext WHERE stxrelid = name);
	END LOOP;
	UPDATE pg_class SET reltuples = -1, relpages = 0, relallvisible = 0 WHERE relkind IN ('r', 'i') AND relnamespace = current_schema()::regnamespace;
END $$`

func wholeScans(t *testing.T, db *sql.Tx, statement apptest.Statement) (tables []string) {
	var plan string
	apptest.Must(t, db.QueryRow("EXPLAIN (FORMAT JSON) "+statement.SQL, statement.Args...).Scan(&plan))
	var visit func(node gjson.Result, table string)
	visit = func(node gjson.Result, table string) {
		if name := node.Get("Relation Name"); name.Exists() {
			table = name.String()
		}
		kind := node.Get("Node Type").String()
		if kind == "Seq Scan" || strings.Contains(kind, "Index") && !node.Get("Index Cond").Exists() {
			tables = append(tables, table)
		}
		for _, child := range node.Get("Plans").Array() {
			visit(child, table)
		}
	}
	visit(gjson.Get(plan, "0.Plan"), "")
	return tables
}

// lists returns the root fields that are connections and can be asked for as they are.
func lists(schema *ast.Schema) (names []string) {
	for _, field := range schema.Query.Fields {
		required := func(arg *ast.ArgumentDefinition) bool { return arg.Type.NonNull && arg.DefaultValue == nil }
		if strings.HasSuffix(field.Type.Name(), "Connection") && !slices.ContainsFunc(field.Arguments, required) {
			names = append(names, field.Name)
		}
	}
	return names
}

func TestNoListScansAWholeTable(t *testing.T) {
	storetest.NeedPostgres(t)
	for _, preset := range presets.Names() {
		t.Run(preset, func(t *testing.T) {
			t.Parallel()
			// A database of its own, since plans follow the sizes that earlier tests leave their tables at.
			s := apptest.Start(t, apptest.Options{Preset: preset, Demo: true, Database: storetest.Target(t)})
			db, explained := planner(t, s.Database.Target), 0
			if len(wholeScans(t, db, apptest.Statement{SQL: "SELECT id FROM users WHERE phone = $1", Args: []any{"1"}})) == 0 {
				t.Fatal("a scan of a whole table goes unnoticed")
			}
			for _, account := range seed.Accounts(s.Policy) {
				// A platform role's list is the whole table.
				if s.Policy.Role(account.Role).Scope == policy.ScopePlatform {
					continue
				}
				client := s.SignIn(account.Email)
				for _, list := range lists(s.API.Schema()) {
					for _, statement := range s.Statements(func() { client.Do("{ " + list + " { nodes { id } } }") }) {
						if !strings.HasPrefix(statement.SQL, "SELECT") || len(statement.Args) == 0 {
							continue
						}
						explained++
						for _, table := range wholeScans(t, db, statement) {
							if table != "organizations" {
								t.Errorf("%s as %s scans all of %s: %s", list, account.Role, table, statement.SQL[strings.Index(statement.SQL, " FROM "):])
							}
						}
					}
				}
			}
			if explained == 0 {
				t.Fatal("no statement was explained")
			}
		})
	}
}
