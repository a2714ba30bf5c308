// Package clock lets demos and tests move the server's time.
package clock

import (
	"context"
	"time"
)

// Clock tells the time.
type Clock func() time.Time

// StartingAt returns a clock that runs on from the given instant.
func StartingAt(start time.Time) Clock {
	began := time.Now()
	return func() time.Time { return start.Add(time.Since(began)) }
}

// Fixed returns a clock that stands still.
func Fixed(at time.Time) Clock { return func() time.Time { return at } }

type key struct{}

// With makes Now read the given clock.
func With(ctx context.Context, clock Clock) context.Context {
	return context.WithValue(ctx, key{}, clock)
}

// Now is in UTC and whole milliseconds, which both databases and the API keep exactly.
func Now(ctx context.Context) time.Time {
	clock, ok := ctx.Value(key{}).(Clock)
	if !ok {
		clock = time.Now
	}
	return clock().UTC().Truncate(time.Millisecond)
}
