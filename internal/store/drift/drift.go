// Package drift compares a migrated database with the ent schema. Only tests and the
// draft command use it, which keeps Atlas's planner out of the product.
package drift

import (
	"context"
	"database/sql"
	"slices"
	"strings"

	entsql "entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/ent/migrate"
)

// Plan returns the statements that would bring a database to the ent schema.
func Plan(ctx context.Context, dialect string, db *sql.DB) ([]string, error) {
	var plan strings.Builder
	err := migrate.NewSchema(entsql.OpenDB(dialect, db)).WriteTo(ctx, &plan, migrate.WithDropColumn(true), migrate.WithDropIndex(true))
	statements := strings.Split(plan.String(), "\n")
	return slices.DeleteFunc(statements, func(statement string) bool {
		return statement == "" || strings.HasPrefix(statement, "PRAGMA foreign_keys")
	}), err
}
