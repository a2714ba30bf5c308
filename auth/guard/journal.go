package guard

import (
	"context"
	"reflect"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
)

// Change is what one mutation did to one row.
type Change struct {
	Action  string
	Subject *policy.Subject
	// Before is nil for a new row, and After for a deleted one.
	Before, After policy.Row
	Fields        map[string]Difference
}

// Difference is a field's value before and after a change.
type Difference struct {
	From policy.Value `json:"from"`
	To   policy.Value `json:"to"`
}

func (w *write) journal(ctx context.Context) error {
	if !w.subject.Governed() || w.subject.Traits.Unaudited {
		return nil
	}
	touched := w.before
	if w.action() == policy.Create {
		touched = []policy.Row{nil}
	}
	for _, before := range touched {
		change := Change{Action: w.action(), Subject: w.subject, Before: before, Fields: map[string]Difference{}}
		if change.Action != policy.Delete {
			change.After = proposed{w, before}
		}
		for _, column := range w.subject.Columns {
			switch name := column.Name; {
			case name == policy.ID, name == policy.CreatedAt, name == policy.UpdatedAt, w.subject.Hides(name):
			case !same(attribute(change.Before, name), attribute(change.After, name)):
				change.Fields[name] = Difference{w.logged(change.Before, name), w.logged(change.After, name)}
				if w.action() == policy.Update {
					change.Action = w.subject.ActionFor(name, change.Action)
				}
			}
		}
		if len(change.Fields) == 0 && w.action() == policy.Update {
			continue
		}
		// A change to someone's standing says what it is a standing in.
		if parent := w.subject.Link(w.subject.Traits.Parent); parent != nil && w.subject.Traits.AboutOwner && w.action() == policy.Update {
			id := attribute(before, parent.Local.Name)
			change.Fields[parent.Local.Name] = Difference{id, id}
		}
		if err := requestOf(ctx).Journal(ctx, change); err != nil {
			return err
		}
	}
	return nil
}

// logged is a value as the audit log keeps it. The log outlives every key, so it holds no ciphertext.
func (w *write) logged(row policy.Row, name string) policy.Value {
	value := attribute(row, name)
	if value != nil && slices.Contains(w.subject.Traits.Sealed, name) {
		return "(encrypted)"
	}
	return value
}

func attribute(row policy.Row, name string) policy.Value {
	if row == nil {
		return nil
	}
	value := row.Attribute(name)
	if at, isTime := value.(time.Time); isTime {
		return at.UTC()
	}
	return value
}

func same(a, b policy.Value) bool {
	if at, isTime := a.(time.Time); isTime {
		other, alsoTime := b.(time.Time)
		return alsoTime && at.Equal(other)
	}
	return reflect.DeepEqual(a, b)
}
