package audit

import (
	"strconv"
	"testing"
	"time"
)

func TestAFullQueueCountsWhatItCannotHold(t *testing.T) {
	reads := &Reads{}
	for i := range maxWaiting + 3 {
		reads.add(readKey{actorID: strconv.Itoa(i)}, time.Time{}, "row")
	}
	for i := range 2 * maxNamed {
		reads.add(readKey{actorID: "0"}, time.Time{}, strconv.Itoa(i))
	}
	if first := reads.waiting[0]; len(reads.waiting) != maxWaiting || reads.unrecorded != 3 || first.rows != 2*maxNamed+1 || len(first.named) != maxNamed {
		t.Errorf("%d wait and %d are unrecorded; the first counts %d rows and names %d", len(reads.waiting), reads.unrecorded, first.rows, len(first.named))
	}
	reads.putBack([]*read{{rows: 1}}, 2)
	if len(reads.waiting) != maxWaiting || reads.unrecorded != 6 {
		t.Errorf("after a failed write %d wait and %d are unrecorded", len(reads.waiting), reads.unrecorded)
	}
}
