// Package review holds what all things that are submitted and then approved have in common.
package review

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/notify"
)

// Verb is the action that changes a status.
const Verb = "approve"

const earliestDay = calendar.Date("1900-01-01")

// Today is the day in the policy's time zone.
func Today(ctx context.Context) calendar.Date {
	return calendar.Of(clock.Now(ctx), guard.Policy(ctx).Settings.TimeZone)
}

// CheckPast refuses a day that has not come yet. nil passes.
func CheckPast(ctx context.Context, day *calendar.Date) error {
	switch {
	case day == nil:
	case *day > Today(ctx):
		return fault.Invalidf("date", "The date cannot be in the future.")
	case *day < earliestDay:
		return fault.Invalidf("date", "The year %s looks like a slip. Write all four digits.", (*day)[:4])
	}
	return nil
}

type approvable interface {
	SetApprovedByID(string)
	ClearApprovedByID()
}

// Sign records the viewer as the approver when a status becomes APPROVED, and nobody when it becomes another.
func Sign[S ~string](ctx context.Context, m approvable, before, after S) {
	switch {
	case before == after:
	case after == "APPROVED":
		m.SetApprovedByID(auth.ViewerFrom(ctx).User.ID)
	default:
		m.ClearApprovedByID()
	}
}

var outcomes = map[string]string{"APPROVED": "approved", "REJECTED": "rejected", "PENDING": "reopened"}

// Tell notifies the owner of a row, if it has one, of a new status. what is such as "activity of 21 March 2026".
func Tell[S ~string](ctx context.Context, ownerID *string, what string, before, after S) error {
	if ownerID == nil || before == after {
		return nil
	}
	return notify.Send(ctx, *ownerID, "Your %s was %s.", what, outcomes[string(after)])
}
