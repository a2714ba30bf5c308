package clock

import (
	"context"
	"time"
)

// beat is well above the few statements by which such work differs.
const beat = 50 * time.Millisecond

// Evenly runs work and returns on the next beat of real time, so that its duration does not show which way it went.
func Evenly(ctx context.Context, work func() error) error {
	began := time.Now()
	err := work()
	select {
	case <-time.After(beat - time.Since(began)%beat):
	case <-ctx.Done():
	}
	return err
}
