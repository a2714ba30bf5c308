package apptest

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	entsql "entgo.io/ent/dialect/sql"
	"entgo.io/ent/dialect/sql/schema"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/migrate"
)

// recordsRefusals reports whether a refused request may write to a table.
func recordsRefusals(subject *policy.Subject) bool {
	return subject.Name == ent.TypeAuditEvent || subject.Name == ent.TypeThrottle
}

// Snapshot returns every stored row but the audit log's and the counts of attempts, as lines of text that start
// with the id. Two are equal when nothing was written between them.
func (s *Server) Snapshot() string {
	var selects, lines []string
	for _, subject := range s.Policy.Catalog.Subjects {
		if !recordsRefusals(subject) {
			selects = append(selects, "SELECT id || ' ' || "+s.rowAsText(subject.Table)+" FROM "+subject.Table+" AS stored")
		}
	}
	statement := strings.Join(selects, " UNION ALL ")
	if s.superuser != nil {
		found, err := s.superuser.QueryContext(context.Background(), statement) //nolint:rowserrcheck // ScanSlice checks.
		Must(s.t, err)
		defer func() { _ = found.Close() }()
		Must(s.t, entsql.ScanSlice(found, &lines))
	} else {
		s.Arrange(func(ctx context.Context, _ *ent.Client) {
			var found entsql.Rows
			Must(s.t, s.DB.Query(ctx, statement, nil, &found))
			Must(s.t, errors.Join(entsql.ScanSlice(found, &lines), found.Close()))
		})
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func (s *Server) rowAsText(table string) string {
	if s.DB.IsPostgres() {
		return "row_to_json(stored)::text"
	}
	var values []string
	for _, column := range migrate.Tables[slices.IndexFunc(migrate.Tables, func(t *schema.Table) bool { return t.Name == table })].Columns {
		value := `"` + column.Name + `"`
		if column.Type == field.TypeBytes {
			value = "quote(" + value + ")"
		}
		values = append(values, "'"+column.Name+"', "+value)
	}
	return "json_object(" + strings.Join(values, ", ") + ")"
}

// Dump is Snapshot in a slower form that is the same on both kinds of database.
func (s *Server) Dump() string {
	var lines []string
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, subject := range s.Policy.Catalog.Subjects {
			if recordsRefusals(subject) {
				continue
			}
			found, err := db.Select(ctx, subject.Name)
			Must(s.t, err)
			for _, row := range found {
				values := map[string]any{}
				for _, column := range subject.Columns {
					values[column.Name] = row.Attribute(column.Name)
					if at, isTime := values[column.Name].(time.Time); isTime {
						values[column.Name] = at.UTC().Truncate(time.Millisecond)
					}
				}
				encoded, err := json.Marshal(values)
				Must(s.t, err)
				lines = append(lines, guard.IDOf(row)+" "+string(encoded))
			}
		}
	})
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}
