package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/lib/pq"
)

// Security is row-level security for one policy.
type Security struct {
	// Functions holds, by name, the statement that defines each function that the policies call.
	Functions map[string]string
	// Policies holds, by table, its CREATE POLICY statements and what else goes with them.
	Policies map[string][]string
	// ScopeOf says whose statement runs under a context.
	ScopeOf func(context.Context) Scope
}

// FunctionPrefix starts the name of every function in a Security.
const FunctionPrefix = "fieldgate_reach_"

// boundRole is what a superuser becomes for each transaction, since no policy binds a superuser.
const boundRole = "fieldgate_bound"

// Secure installs row-level security on PostgreSQL, and fails unless it binds this connection.
func (db *DB) Secure(ctx context.Context, security Security) error {
	if !db.IsPostgres() {
		return nil
	}
	tables := slices.Sorted(maps.Keys(security.Policies))
	var user string
	var exempt bool
	if err := db.writers.QueryRowContext(ctx, "SELECT rolname, rolsuper OR rolbypassrls FROM pg_roles WHERE rolname = current_user").Scan(&user, &exempt); err != nil {
		return err
	}
	err := db.alterSchema(ctx, func(pool *sql.DB) error {
		if err := install(ctx, pool, security, tables); err != nil {
			return fmt.Errorf("%s could not install it, which takes the tables' owner: %w", user, err)
		}
		if !exempt {
			return nil
		}
		if err := provideBoundRole(ctx, pool, tables); err != nil {
			return fmt.Errorf("%s is exempt from it and could not set up the role %s to act as; connect as an ordinary role that owns the database: %w", user, boundRole, err)
		}
		db.preamble += "; SET LOCAL ROLE " + boundRole
		return nil
	})
	if err == nil {
		db.scopeOf = security.ScopeOf
		err = db.verify(ctx, tables)
	}
	if err != nil {
		return fmt.Errorf("row-level security cannot be made to bind: %w", err)
	}
	return nil
}

// installed describes the security that the tables have now, so that a change by hand is noticed.
const installed = `SELECT md5(concat(
	(SELECT string_agg(concat(relname, relrowsecurity, relforcerowsecurity), ',' ORDER BY relname) FROM pg_class WHERE oid = ANY ($1::text[]::regclass[])),
	(SELECT string_agg(p::text, ',' ORDER BY tablename, policyname) FROM pg_policies p WHERE schemaname = current_schema() AND tablename = ANY ($1::text[])),
	(SELECT string_agg(prosrc, ',' ORDER BY proname) FROM pg_proc WHERE starts_with(proname, '` + FunctionPrefix + `') AND pronamespace = current_schema()::regnamespace)
)), coalesce(obj_description('` + versionTable + `'::regclass), '')`

// install does nothing where the security is as it was last installed, since replacing a policy locks its table.
func install(ctx context.Context, pool *sql.DB, security Security, tables []string) error {
	wanted := sha256.Sum256(fmt.Append(nil, security.Functions, security.Policies))
	fingerprints := func() (present, recorded string, err error) {
		err = pool.QueryRowContext(ctx, installed, pq.StringArray(tables)).Scan(&present, &recorded)
		return fmt.Sprintf("row-level security %x %s", wanted[:16], present), recorded, err
	}
	if present, recorded, err := fingerprints(); err != nil || present == recorded {
		return err
	}
	for _, definition := range security.Functions {
		if _, err := pool.ExecContext(ctx, definition); err != nil {
			return err
		}
	}
	for _, table := range tables {
		if err := replacePolicies(ctx, pool, table, security.Policies[table]); err != nil {
			return err
		}
	}
	kept, _ := pq.StringArray(append(slices.Collect(maps.Keys(security.Functions)), "")).Value()
	if _, err := pool.ExecContext(ctx, forEach(
		"SELECT oid::regprocedure AS name FROM pg_proc WHERE starts_with(proname, '"+FunctionPrefix+"') AND pronamespace = current_schema()::regnamespace AND proname <> ALL ("+pq.QuoteLiteral(kept.(string))+")",
		"'DROP FUNCTION %s', stale.name")); err != nil {
		return err
	}
	present, _, err := fingerprints()
	if err == nil {
		_, err = pool.ExecContext(ctx, "COMMENT ON TABLE "+versionTable+" IS "+pq.QuoteLiteral(present))
	}
	return err
}

func forEach(query, format string) string {
	return "DO $$ DECLARE stale record; BEGIN FOR stale IN " + query + " LOOP EXECUTE format(" + format + "); END LOOP; END $$"
}

// replacePolicies takes one table in one transaction. It gives way to running requests rather than queue them all behind its lock.
func replacePolicies(ctx context.Context, pool *sql.DB, table string, policies []string) (err error) {
	statements := strings.Join(append([]string{
		"SET LOCAL lock_timeout = '1s'",
		"ALTER TABLE " + pq.QuoteIdentifier(table) + " ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY",
		forEach("SELECT polname, polrelid::regclass AS name FROM pg_policy WHERE polrelid = "+pq.QuoteLiteral(table)+"::regclass",
			"'DROP POLICY %I ON %s', stale.polname, stale.name"),
	}, policies...), "; ")
	for range 30 {
		// Several statements in one message are one transaction.
		_, err = pool.ExecContext(ctx, statements)
		if code := postgresCode(err); code != "55P03" && code != "40P01" {
			break
		}
		time.Sleep(200 * time.Millisecond)
	}
	return err
}

func provideBoundRole(ctx context.Context, pool *sql.DB, tables []string) error {
	_, err := pool.ExecContext(ctx, `DO $$ BEGIN
		IF to_regrole('`+boundRole+`') IS NULL THEN
			BEGIN
				CREATE ROLE `+boundRole+` NOLOGIN;
			EXCEPTION WHEN duplicate_object OR unique_violation THEN NULL;
			END;
		END IF;
		BEGIN
			SET LOCAL ROLE `+boundRole+`;
			RESET ROLE;
		EXCEPTION WHEN insufficient_privilege THEN GRANT `+boundRole+` TO CURRENT_USER;
		END;
		EXECUTE format('GRANT USAGE ON SCHEMA %I TO `+boundRole+`', current_schema());
		GRANT SELECT, INSERT, UPDATE, DELETE ON `+strings.Join(tables, ", ")+` TO `+boundRole+`;
	END $$`)
	return err
}

// verify asks PostgreSQL itself, in a transaction like any request's.
func (db *DB) verify(ctx context.Context, tables []string) (err error) {
	// The scope is the empty one, so that a default set on the role or the database shows.
	u := &unit{db: db}
	defer u.close()
	conn, err := u.acquire(ctx, false)
	if err != nil {
		return err
	}
	defer u.mu.Unlock()
	var unbound, preset string
	err = conn.QueryRowContext(ctx, `SELECT coalesce(string_agg(name, ', '), ''), concat(current_setting('`+DoorSetting+`', true), current_setting('`+ViewerSetting+`', true))
		FROM unnest($1::text[]) AS name WHERE NOT row_security_active(name)`, pq.StringArray(tables)).Scan(&unbound, &preset)
	switch {
	case err != nil:
		return err
	case unbound != "":
		return errors.New("it is not active on " + unbound)
	case preset != "":
		return errors.New("the connection starts with " + DoorSetting + " or " + ViewerSetting + " set; remove that from the role, the database or the URL")
	}
	return nil
}
