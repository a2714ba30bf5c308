// Package scalar reads and writes the API's own scalars.
package scalar

import (
	"encoding/json"
	"io"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// TimeLayout has a fixed width, so that clients can compare instants as text.
const TimeLayout = "2006-01-02T15:04:05.000Z"

// MarshalTime writes an instant in UTC.
func MarshalTime(at time.Time) graphql.Marshaler {
	return graphql.MarshalString(at.UTC().Format(TimeLayout))
}

// UnmarshalTime reads RFC 3339, to the millisecond.
func UnmarshalTime(value any) (time.Time, error) {
	written, _ := value.(string)
	at, err := time.Parse(time.RFC3339Nano, written)
	if at = at.UTC(); err != nil || at.Year() < 1 || at.Year() > 9999 {
		return time.Time{}, fault.New(fault.Invalid, "%q is not a time such as 2026-03-21T09:30:00Z.", text.Clip(written, 40))
	}
	return at.Truncate(time.Millisecond), nil
}

// MarshalDate writes a day.
func MarshalDate(day calendar.Date) graphql.Marshaler { return graphql.MarshalString(string(day)) }

// UnmarshalDate reads a day.
func UnmarshalDate(value any) (calendar.Date, error) {
	written, _ := value.(string)
	day, err := calendar.Parse(written)
	if err != nil {
		return "", fault.New(fault.Invalid, "%s.", err)
	}
	return day, nil
}

// MarshalJSON writes any JSON value.
func MarshalJSON(value any) graphql.Marshaler {
	encoded, err := json.Marshal(value)
	if err != nil {
		// gqlgen turns this into an error on the one field.
		panic(err)
	}
	return graphql.WriterFunc(func(w io.Writer) { _, _ = w.Write(encoded) })
}

// UnmarshalJSON reads any JSON value.
func UnmarshalJSON(value any) (any, error) { return value, nil }

// MarshalJSONObject writes a JSON column.
func MarshalJSONObject(object map[string]any) graphql.Marshaler { return MarshalJSON(object) }

// UnmarshalJSONObject reads a JSON object.
func UnmarshalJSONObject(value any) (map[string]any, error) {
	object, ok := value.(map[string]any)
	if !ok {
		return nil, fault.New(fault.Invalid, "This must be a JSON object.")
	}
	return object, nil
}
