// Package ids makes row identifiers such as usr_01hv3k8x5e9w2m7qrd4t6yzb0c.
//
// The prefix names the entity. The rest is a ULID, so ids sort by time of creation
// and tell nothing about how many other rows exist.
package ids

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"strings"
	"sync"
	"time"

	"github.com/oklog/ulid/v2"
)

// recent has a rising source for each millisecond in recent use. A single one would start afresh
// whenever callers' times interleave, and rows of one instant would then sort at random.
var recent struct {
	sync.Mutex
	current, previous map[uint64]*ulid.MonotonicEntropy
}

const instantsKept = 1024

// random is buffered once, so that the sources need no buffer each.
var random = bufio.NewReader(rand.Reader)

func entropyAt(ms uint64) *ulid.MonotonicEntropy {
	if recent.current == nil || len(recent.current) >= instantsKept {
		recent.previous, recent.current = recent.current, map[uint64]*ulid.MonotonicEntropy{}
	}
	source := cmp.Or(recent.current[ms], recent.previous[ms])
	if source == nil {
		source = ulid.Monotonic(random, 0)
	}
	recent.current[ms] = source
	return source
}

// New returns an id for a row created at the given time.
func New(prefix string, createdAt time.Time) string {
	recent.Lock()
	defer recent.Unlock()
	ms := ulid.Timestamp(createdAt)
	return prefix + "_" + strings.ToLower(ulid.MustNew(ms, entropyAt(ms)).String())
}

// Prefix returns the entity prefix of a well-formed id.
func Prefix(id string) (string, bool) {
	prefix, rest, found := strings.Cut(id, "_")
	if !found || len(prefix) > 8 {
		return "", false
	}
	_, err := ulid.ParseStrict(rest)
	return prefix, err == nil
}
