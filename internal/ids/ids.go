// Package ids makes row identifiers such as usr_01hv3k8x5e9w2m7qrd4t6yzb0c.
//
// The prefix names the entity. The rest is a ULID, so ids sort by time of creation
// and tell nothing about how many other rows exist.
package ids

import (
	"crypto/rand"
	"strings"
	"time"

	"github.com/oklog/ulid/v2"
)

var entropy = &ulid.LockedMonotonicReader{MonotonicReader: ulid.Monotonic(rand.Reader, 0)}

// New returns an id for a row created at the given time.
func New(prefix string, createdAt time.Time) string {
	return prefix + "_" + strings.ToLower(ulid.MustNew(ulid.Timestamp(createdAt), entropy).String())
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
