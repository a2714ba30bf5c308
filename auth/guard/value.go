package guard

import (
	"reflect"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/money"
)

// ValueOf reduces the Go value of an ent field to the few types that conditions compare.
func ValueOf(field any) policy.Value {
	switch plain := field.(type) {
	case nil, string, bool, int64, time.Time:
		return plain
	case money.Amount:
		return plain.String()
	case *string:
		if plain == nil {
			return nil
		}
		return *plain
	}
	switch value := reflect.ValueOf(field); value.Kind() {
	case reflect.Pointer:
		if value.IsNil() {
			return nil
		}
		return ValueOf(value.Elem().Interface())
	case reflect.Map, reflect.Slice:
		if value.IsNil() {
			return nil
		}
	case reflect.String:
		return value.String()
	case reflect.Int, reflect.Int32, reflect.Int64:
		return value.Int()
	}
	return field
}
