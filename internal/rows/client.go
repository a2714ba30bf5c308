// Package rows holds what every entity needs, written once: fetching, paging, filtering and patching.
package rows

import (
	"context"
	"errors"
	"strings"

	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql/sqlgraph"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	_ "github.com/fieldgate/fieldgate/ent/runtime" // Installs the privacy policies.
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// NewClient returns an ent client whose mutations are tidied, guarded and audited.
func NewClient(driver dialect.Driver) *ent.Client {
	client := ent.NewClient(ent.Driver(driver))
	client.Use(explainFailures, trimText, guard.Hook)
	return client
}

// trimText drops stray spaces before any rule or index sees a value. Optional text left empty is null.
func trimText(next ent.Mutator) ent.Mutator {
	return ent.MutateFunc(func(ctx context.Context, m ent.Mutation) (ent.Value, error) {
		subject := guard.Policy(ctx).Catalog.Subject(m.Type())
		for _, column := range subject.Columns {
			value, isSet := m.Field(column.SQL)
			written, isText := value.(string)
			if !isSet || !isText || column.Kind != policy.KindText || subject.Hides(column.Name) {
				continue
			}
			trimmed := strings.TrimSpace(written)
			err := m.SetField(column.SQL, trimmed)
			if trimmed == "" && column.Nullable {
				err = m.ClearField(column.SQL)
			}
			if err != nil {
				return nil, err
			}
		}
		return next.Mutate(ctx, m)
	})
}

// explainFailures puts ent's and the database's objections into words. They come after
// the privacy check, so a duplicate is never revealed to someone who may not write.
func explainFailures(next ent.Mutator) ent.Mutator {
	return ent.MutateFunc(func(ctx context.Context, m ent.Mutation) (ent.Value, error) {
		result, err := next.Mutate(ctx, m)
		if err == nil || !fault.Is(err, fault.Internal) {
			return result, err
		}
		noun := guard.Policy(ctx).Catalog.Subject(m.Type()).Traits.Noun
		invalid, isInvalid := errors.AsType[*ent.ValidationError](err)
		switch {
		case isInvalid && errors.Unwrap(invalid.Unwrap()) != nil:
			return nil, fault.Invalidf(text.Camel(invalid.Name), "The %s %s.", text.Words(invalid.Name), errors.Unwrap(invalid.Unwrap()))
		case sqlgraph.IsUniqueConstraintError(err):
			return nil, fault.New(fault.Conflict, "This %s already exists.", noun)
		case sqlgraph.IsForeignKeyConstraintError(err) && m.Op().Is(ent.OpDelete|ent.OpDeleteOne):
			return nil, fault.New(fault.Conflict, "This %s is still in use, so it cannot be deleted.", noun)
		case sqlgraph.IsForeignKeyConstraintError(err):
			return nil, fault.New(fault.Conflict, "Something that this %s refers to has just been deleted.", noun)
		}
		return nil, err
	})
}
