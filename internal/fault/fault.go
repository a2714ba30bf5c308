// Package fault is the catalogue of errors that a client can be shown.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"time"
)

// Code is the value of extensions.code in a GraphQL error.
type Code string

// The codes of the API.
const (
	Unauthenticated Code = "UNAUTHENTICATED"
	NotApproved     Code = "NOT_APPROVED"
	ContextRequired Code = "CONTEXT_REQUIRED"
	Forbidden       Code = "FORBIDDEN"
	Invalid         Code = "INVALID"
	Conflict        Code = "CONFLICT"
	LimitExceeded   Code = "LIMIT_EXCEEDED"
	Internal        Code = "INTERNAL"
)

// Error is safe to show: Message never holds the cause, which is for the log.
type Error struct {
	Code    Code
	Message string
	// Field names the input at fault.
	Field string
	// Key names the entry at fault where Field is an object or a list.
	Key string
	// FailedConditions is set only when the viewer may read the row.
	FailedConditions []string
	// Attempt says what was refused, for the audit log.
	Attempt Attempt
	// RetryAfter is set where waiting helps.
	RetryAfter time.Duration
	Cause      error
}

// Attempt describes a refused action.
type Attempt struct {
	Action, Subject, SubjectID, Field string
	// OrganizationID is set where the viewer can see which organization the row is in.
	OrganizationID string
}

func (e *Error) Error() string { return e.Message }
func (e *Error) Unwrap() error { return e.Cause }

// New returns an error with a message that can be shown to a person.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// On names the input field at fault.
func (e *Error) On(field string) *Error {
	e.Field = field
	return e
}

// Invalidf reports bad input in one field.
func Invalidf(field, format string, args ...any) *Error {
	return New(Invalid, format, args...).On(field)
}

// Refused reports that an attempt is not allowed.
func Refused(attempt Attempt, reason string) *Error {
	return &Error{Code: Forbidden, Message: reason, Attempt: attempt}
}

// Hidden is the one answer for a row that does not exist and a row that the viewer may not read.
func Hidden(attempt Attempt) *Error {
	return Refused(attempt, "This record does not exist, or you may not see it.")
}

// From returns the Error in err's chain, or an Internal one that hides err.
func From(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return &Error{Code: Internal, Message: "Something went wrong on the server.", Cause: err}
}

// Is reports whether err carries the code.
func Is(err error, code Code) bool { return err != nil && From(err).Code == code }

// AtIndex places an error at one element of a list in an input. People count from 1.
func AtIndex(err error, index int) error {
	placed := *From(err)
	placed.Key, placed.Message = strconv.Itoa(index), fmt.Sprintf("Row %d: %s", index+1, placed.Message)
	return &placed
}
