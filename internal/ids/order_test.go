package ids_test

import (
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/internal/ids"
)

func TestIDsOfOneInstantRiseWhenTimesInterleave(t *testing.T) {
	t.Parallel()
	instant, last := time.Date(2026, time.March, 18, 12, 0, 0, 0, time.UTC), ""
	for i := range 5000 {
		ids.New("usr", instant.Add(time.Duration(i+1)*time.Second))
		id := ids.New("usr", instant)
		if id <= last {
			t.Fatalf("%s came after %s", id, last)
		}
		last = id
	}
}
