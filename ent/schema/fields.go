package schema

import (
	"fmt"
	"strings"

	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema/field"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/text"
)

var approvalStatuses = []string{"PENDING", "APPROVED", "REJECTED"}

func line(name string) ent.Field { return field.String(name).Validate(text.Line) }

func optionalLine(name string) ent.Field {
	return field.String(name).Optional().Nillable().Validate(text.Line)
}

func optionalParagraph(name string) ent.Field {
	return field.Text(name).Optional().Nillable().Validate(text.Paragraph)
}

func optionalTime(name string) ent.Field { return field.Time(name).Optional().Nillable() }

// secretHash is the SHA-256 of a secret that is itself never stored.
func secretHash() ent.Field { return field.String("secret_hash").Unique().Immutable().Sensitive() }

// checks are constraints that the database enforces, by name.
func checks(byName map[string]string) *entsql.Annotation { return entsql.Checks(byName) }

// oneOf is the check for an enum column.
func oneOf(column string, values []string) string {
	return fmt.Sprintf("%s IN ('%s')", column, strings.Join(values, "', '"))
}

// bytewise makes PostgreSQL compare ids as bytes, which is faster and the same in every locale.
func bytewise() entsql.Annotation { return entsql.Annotation{Collation: "C"} }

// looseID holds an id with no foreign key.
func looseID(name string) ent.Field {
	return field.String(name).Optional().Nillable().Immutable().Annotations(bytewise())
}

func day(name string) ent.Field {
	return field.String(name).GoType(calendar.Date("")).Annotations(bytewise())
}

func amount(name string) ent.Field { return field.Int64(name).GoType(money.Amount(0)) }

// approvalStatus is the column that the approve verb owns.
func approvalStatus() ent.Field {
	return field.Enum("status").Values(approvalStatuses...).Default("PENDING")
}

func optionalDay(name string) ent.Field {
	return field.String(name).GoType(calendar.Date("")).Optional().Nillable().Annotations(bytewise())
}

// publicID names a row in a link that anyone may open, so it is random and not the row's id.
func publicID() ent.Field { return field.String("public_id").Unique().Immutable() }

// final is the actions that a row lacks when it is never edited or deleted.
var final = []string{policy.Update, policy.Delete}
