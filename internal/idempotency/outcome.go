package idempotency

import (
	"context"
	"encoding/json"
	"reflect"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
)

// Outcome is a mutation's result as JSON, with a list of ids in place of any rows.
type Outcome string

var rowType = reflect.TypeFor[policy.Row]()

func isRowList(kind reflect.Type) bool {
	return kind.Kind() == reflect.Slice && kind.Elem().Implements(rowType)
}

func outcomeOf(result any) (Outcome, error) {
	var ids []string
	add := func(row reflect.Value) {
		if !row.IsNil() {
			ids = append(ids, guard.IDOf(row.Interface().(policy.Row)))
		}
	}
	switch value := reflect.ValueOf(result); {
	case !value.IsValid():
	case value.Type().Implements(rowType):
		add(value)
		result = ids
	case isRowList(value.Type()):
		for i := range value.Len() {
			add(value.Index(i))
		}
		result = ids
	}
	encoded, err := json.Marshal(result)
	return Outcome(encoded), err
}

// Read returns the result again, as a value of the type that it had. Rows are read
// as the viewer, so those that are gone or out of their reach by now are left out.
func (o Outcome) Read(ctx context.Context, kind reflect.Type) (any, error) {
	switch {
	case kind.Implements(rowType):
		found, err := o.rows(ctx, kind)
		if len(found) == 0 {
			return nil, err
		}
		return found[0], nil
	case isRowList(kind):
		found, err := o.rows(ctx, kind.Elem())
		list := reflect.MakeSlice(kind, len(found), len(found))
		for i, row := range found {
			list.Index(i).Set(reflect.ValueOf(row))
		}
		return list.Interface(), err
	}
	value := reflect.New(kind)
	err := json.Unmarshal([]byte(o), value.Interface())
	return value.Elem().Interface(), err
}

func (o Outcome) rows(ctx context.Context, kind reflect.Type) ([]policy.Row, error) {
	var ids []string
	if err := json.Unmarshal([]byte(o), &ids); err != nil {
		return nil, err
	}
	subject := guard.SubjectOf(ctx, reflect.Zero(kind).Interface().(policy.Row))
	found, err := ent.FromContext(ctx).Select(ctx, subject.Name, guard.Where(policy.OneOf(subject.Column(policy.ID), ids...)))
	byID := make(map[string]policy.Row, len(found))
	for _, row := range found {
		byID[guard.IDOf(row)] = row
	}
	var inOrder []policy.Row
	for _, id := range ids {
		if row, readable := byID[id]; readable {
			inOrder = append(inOrder, row)
		}
	}
	return inOrder, err
}
