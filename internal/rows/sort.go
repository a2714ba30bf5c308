package rows

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ids"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Sort orders by text or date columns, ignoring case, and then by id, which is by time of creation.
type Sort struct {
	Columns    []string
	Descending bool
}

// The sorts by time of creation.
var (
	Newest = Sort{Descending: true}
	Oldest = Sort{}
)

// Order is a value of the API's TimeOrder or NameOrder.
type Order string

// By returns the sort that an order stands for, given the columns of a row's name.
func (o Order) By(name ...string) Sort {
	switch o {
	case "NAME":
		return Sort{Columns: name}
	case "OLDEST":
		return Oldest
	}
	return Newest
}

// sorter treats a value that the viewer may not read as empty, in the order and in the cursor alike.
type sorter struct {
	Sort
	ctx     context.Context
	access  *policy.Access
	subject *policy.Subject
}

func (q *Query[T]) sorter(by Sort) sorter { return sorter{by, q.ctx, q.access, q.subject} }

func (s sorter) writeKey(b *sql.Builder, selector *sql.Selector) {
	if s.isPlainColumn() {
		b.WriteString(selector.C(s.subject.Column(s.Columns[0]).SQL))
		return
	}
	b.WriteString("lower(")
	for i, name := range s.Columns {
		if i > 0 {
			b.WriteString(" || ' ' || ")
		}
		b.WriteString("coalesce(CASE WHEN ")
		guard.WriteSQL(b, s.access.Shows(s.subject, name), selector.C)
		b.WriteString(" THEN " + selector.C(s.subject.Column(name).SQL) + " END, '')")
	}
	b.WriteString(")")
}

// isPlainColumn reports whether the key is a date that an index can serve.
func (s sorter) isPlainColumn() bool {
	column := s.subject.Column(s.Columns[0])
	return len(s.Columns) == 1 && column.Kind == policy.KindDate && !column.Nullable && s.subject.AlwaysShown(column.Name)
}

func (s sorter) order(selector *sql.Selector) {
	direction := ""
	if s.Descending {
		direction = " DESC"
	}
	selector.OrderExpr(sql.ExprFunc(func(b *sql.Builder) {
		if len(s.Columns) > 0 {
			s.writeKey(b, selector)
			b.WriteString(direction + ", ")
		}
		b.WriteString(selector.C(policy.ID) + direction)
	}))
}

// position is what a cursor holds. It is a place in an order, so it needs no row and confirms none.
type position struct {
	Order string `json:"o"`
	ID    string `json:"i"`
	Key   string `json:"k,omitempty"`
}

func (s sorter) name() string { return fmt.Sprint(s.Columns, s.Descending) }

func (s sorter) cursor(row policy.Row) (string, error) {
	parts := make([]string, len(s.Columns))
	for i, name := range s.Columns {
		shown, err := guard.Shows(guard.As(s.ctx, s.access), row, name)
		if err != nil {
			return "", err
		}
		if shown {
			parts[i] = guard.Text(row, name)
		}
	}
	encoded, err := json.Marshal(position{s.name(), guard.IDOf(row), strings.Join(parts, " ")})
	return base64.RawURLEncoding.EncodeToString(encoded), err
}

func (s sorter) after(cursor string) (func(*sql.Selector), error) {
	var at position
	encoded, err := base64.RawURLEncoding.DecodeString(cursor)
	if err == nil {
		err = json.Unmarshal(encoded, &at)
	}
	prefix, wellFormed := ids.Prefix(at.ID)
	if err != nil || !wellFormed || prefix != s.subject.Traits.Prefix || at.Order != s.name() || !text.Storable(at.Key) {
		return nil, fault.Invalidf("after", "This cursor is not from this list in this order.")
	}
	beyond := " > "
	if s.Descending {
		beyond = " < "
	}
	return func(selector *sql.Selector) {
		selector.Where(sql.P(func(b *sql.Builder) {
			if len(s.Columns) == 0 {
				b.WriteString(selector.C(policy.ID) + beyond).Arg(at.ID)
				return
			}
			b.WriteString("(")
			s.writeKey(b, selector)
			b.WriteString(", " + selector.C(policy.ID) + ")" + beyond + "(lower(").Arg(at.Key).WriteString("), ").Arg(at.ID).WriteString(")")
		}))
	}, nil
}
