package guard

import (
	"context"
	"fmt"
	"slices"

	"entgo.io/ent"
	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// mutation is what every generated ent mutation offers beyond ent.Mutation.
type mutation interface {
	ent.Mutation
	ID() (string, bool)
	SetID(string)
	IDs(context.Context) ([]string, error)
	WhereP(...func(*sql.Selector))
}

// write is one ent mutation on its way through the hook and the privacy policy.
type write struct {
	mutation mutation
	subject  *policy.Subject
	// before holds the rows that an update or a delete touches.
	before []policy.Row
	// supplied lists the columns that the server chose.
	supplied []string
}

type (
	writeKey    struct{}
	suppliedKey struct{}
)

// Supplied marks columns whose values the server chose, such as a default. They do not count
// as the viewer's changes, and the viewer need not be able to read a row that they name.
func Supplied(ctx context.Context, columns ...string) context.Context {
	earlier, _ := ctx.Value(suppliedKey{}).([]string)
	return context.WithValue(ctx, suppliedKey{}, slices.Concat(earlier, columns))
}

// Hook must wrap every mutation. It fills in what the server sets and loads the rows
// as they are, for Privacy to judge, and afterwards journals what changed.
func Hook(next ent.Mutator) ent.Mutator {
	return ent.MutateFunc(func(ctx context.Context, m ent.Mutation) (ent.Value, error) {
		r := requestOf(ctx)
		supplied, _ := ctx.Value(suppliedKey{}).([]string)
		w := &write{mutation: m.(mutation), subject: r.Policy.Catalog.Subject(m.Type()), supplied: slices.Clone(supplied)}
		r.memo.forget()
		defer r.memo.forget()
		if err := w.prepare(ctx); err != nil {
			return nil, err
		}
		result, err := next.Mutate(context.WithValue(ctx, writeKey{}, w), m)
		if err != nil {
			return nil, err
		}
		r.memo.noteWrite(w.subject)
		return result, w.journal(ctx)
	})
}

func (w *write) prepare(ctx context.Context) error {
	m := w.mutation
	if !door.IsOpen(ctx) {
		if _, err := Access(ctx); err != nil {
			return err
		}
	}
	// Changing a has-many edge would rewrite the other rows with no check and no audit.
	for _, edge := range slices.Concat(m.AddedEdges(), m.RemovedEdges(), m.ClearedEdges()) {
		if link := w.subject.Link(text.Camel(edge)); link == nil || link.Local.Name == policy.ID {
			return fmt.Errorf("guard: change %s.%s from the side that holds the key", m.Type(), edge)
		}
	}
	if w.subject.Governed() && len(m.AddedFields()) > 0 {
		return fmt.Errorf("guard: set %s.%s to a value instead of adding to it", m.Type(), m.AddedFields()[0])
	}
	if err := w.stamp(ctx); err != nil {
		return err
	}
	if m.Op().Is(ent.OpCreate) || door.IsOpen(ctx) && !w.subject.Governed() {
		return nil
	}
	return w.loadBefore(ctx)
}

// loadBefore locks the rows to be changed, so that they stay as they were judged.
func (w *write) loadBefore(ctx context.Context) error {
	ids, err := w.mutation.IDs(ctx)
	if err != nil {
		return err
	}
	idColumn := w.subject.Column(policy.ID)
	for some := range slices.Chunk(ids, maxKeys) {
		rows, err := requestOf(ctx).Source.Select(ctx, w.subject.Name, Where(policy.OneOf(idColumn, some...)), ForUpdate)
		if err != nil {
			return err
		}
		w.before = append(w.before, rows...)
	}
	if w.mutation.Op().Is(ent.OpUpdateOne|ent.OpDeleteOne) && len(w.before) == 0 {
		return fault.Hidden(fault.Attempt{Action: w.action(), Subject: w.subject.Name, SubjectID: ids[0]})
	}
	if w.mutation.Op().Is(ent.OpUpdate | ent.OpDelete) {
		judged := make([]string, len(w.before))
		for i, row := range w.before {
			judged[i] = IDOf(row)
		}
		w.mutation.WhereP(Where(policy.OneOf(idColumn, judged...)))
	}
	return nil
}

// ForUpdate locks the selected rows until the transaction ends. SQLite locks the whole file anyway.
func ForUpdate(s *sql.Selector) {
	if s.Dialect() == dialect.Postgres {
		s.For(sql.LockNoKeyUpdate)
	}
}

func (w *write) action() string {
	switch op := w.mutation.Op(); {
	case op.Is(ent.OpCreate):
		return policy.Create
	case op.Is(ent.OpUpdate | ent.OpUpdateOne):
		return policy.Update
	}
	return policy.Delete
}

// touched lists the columns that the mutation sets or clears, whether or not their values differ.
func (w *write) touched() []*policy.Column {
	var columns []*policy.Column
	for _, column := range w.subject.Columns {
		if _, set := w.mutation.Field(column.SQL); set || w.mutation.FieldCleared(column.SQL) {
			columns = append(columns, column)
		}
	}
	return columns
}

// proposed is a row as the mutation would leave it. Its base is nil for a new row.
type proposed struct {
	*write
	base policy.Row
}

func (p proposed) RowType() string { return p.subject.Name }

func (p proposed) Attribute(name string) policy.Value {
	if id, known := p.mutation.ID(); name == policy.ID && known {
		return id
	}
	column := p.subject.Column(name)
	if column == nil || p.mutation.FieldCleared(column.SQL) {
		return nil
	}
	if value, set := p.mutation.Field(column.SQL); set {
		return ValueOf(value)
	}
	if p.base == nil {
		return nil
	}
	return p.base.Attribute(name)
}
