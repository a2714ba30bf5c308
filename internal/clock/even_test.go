package clock_test

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/fieldgate/fieldgate/internal/clock"
)

func TestWorkEndsOnABeat(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		failure := errors.New("failed")
		for takes, want := range map[int]int{0: 50, 3: 50, 49: 50, 60: 100} {
			began := time.Now()
			err := clock.Evenly(t.Context(), func() error {
				time.Sleep(time.Duration(takes) * time.Millisecond)
				return failure
			})
			if took := time.Since(began); took != time.Duration(want)*time.Millisecond || !errors.Is(err, failure) {
				t.Errorf("work of %d ms took %s, with %v", takes, took, err)
			}
		}
	})
}
