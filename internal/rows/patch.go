package rows

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Optional applies an input field to a nullable column: left out it stays, and null clears it.
func Optional[T any](input graphql.Omittable[*T], set func(T), unset func()) {
	switch value, sent := input.ValueOK(); {
	case value != nil:
		set(*value)
	case sent:
		unset()
	}
}

// Required applies an input field to a column that cannot be null.
func Required[T any](name string, input graphql.Omittable[*T], set func(T)) error {
	switch value, sent := input.ValueOK(); {
	case value != nil:
		set(*value)
	case sent:
		return NotNull(name)
	}
	return nil
}

// NotNull is the error for null in a field that must have a value.
func NotNull(name string) error {
	return fault.Invalidf(name, "The %s cannot be null. Leave it out to keep it as it is.", text.Words(name))
}

// Value returns what a pointer points at, or the zero value for nil.
func Value[T any](pointer *T) (value T) {
	if pointer != nil {
		value = *pointer
	}
	return value
}

// OrNil is the reverse of Value.
func OrNil[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// SetOrClear sets a key, or with "" says that there is none, which keeps a default from being filled in.
func SetOrClear(id string, set func(string), unset func()) {
	if id == "" {
		unset()
		return
	}
	set(id)
}

// IfGiven applies an input field for which null, like leaving it out, means the default.
func IfGiven[T any](input graphql.Omittable[*T], set func(T)) { Optional(input, set, func() {}) }
