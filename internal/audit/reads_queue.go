package audit

import (
	"context"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/origin"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	// maxWaiting bounds the queue. A read beyond it is served all the same, and counted as unrecorded.
	maxWaiting = 10_000
	// maxNamed is how many rows an event names. It counts the rest.
	maxNamed      = 25
	readsPerWrite = 200
	flushInterval = time.Second
)

// Reads is the queue of reads that are not in the log yet.
type Reads struct {
	wake chan struct{}

	mu         sync.Mutex
	waiting    []*read
	byKey      map[readKey]*read
	unrecorded int
}

// readKey makes one event of all that a request reads of a subject in an organization.
type readKey struct {
	origin                           origin.Origin
	actorID, subject, organizationID string
}

type read struct {
	readKey
	at     time.Time
	named  []string
	rows   int
	totals bool
}

// add notes a row or, given no id, totals over rows.
func (r *Reads) add(key readKey, at time.Time, id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	one := r.byKey[key]
	if one == nil {
		if len(r.waiting) >= maxWaiting {
			r.unrecorded++
			return
		}
		if one = (&read{readKey: key, at: at}); r.byKey == nil {
			r.byKey = map[readKey]*read{}
		}
		r.byKey[key], r.waiting = one, append(r.waiting, one)
		if len(r.waiting) == readsPerWrite {
			select {
			case r.wake <- struct{}{}:
			default:
			}
		}
	}
	switch {
	case id == "":
		one.totals = true
	case !slices.Contains(one.named, id):
		if one.rows++; one.rows <= maxNamed {
			one.named = append(one.named, id)
		}
	}
}

// Run writes the queue to the log until ctx ends. Whoever closes the database flushes the rest.
func (r *Reads) Run(ctx context.Context) {
	tick := time.NewTicker(flushInterval)
	defer tick.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-r.wake:
		case <-tick.C:
		}
		if err := r.Flush(context.WithoutCancel(ctx)); err != nil {
			slog.ErrorContext(ctx, "cannot audit reads yet", "error", err)
		}
	}
}

// Flush writes all that waits, a batch to a transaction. What cannot be written goes back in the queue.
func (r *Reads) Flush(ctx context.Context) error {
	r.mu.Lock()
	taken, unrecorded := r.waiting, r.unrecorded
	r.waiting, r.byKey, r.unrecorded = nil, nil, 0
	r.mu.Unlock()
	for len(taken) > 0 || unrecorded > 0 {
		batch := taken[:min(readsPerWrite, len(taken))]
		if err := store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error { return recordReads(ctx, batch, unrecorded) }); err != nil {
			r.putBack(taken, unrecorded)
			return err
		}
		taken, unrecorded = taken[len(batch):], 0
	}
	return nil
}

func (r *Reads) putBack(taken []*read, unrecorded int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	all := slices.Concat(taken, r.waiting)
	kept := min(maxWaiting, len(all))
	for _, dropped := range all[kept:] {
		unrecorded += max(1, dropped.rows)
	}
	r.waiting, r.byKey, r.unrecorded = all[:kept], nil, r.unrecorded+unrecorded
}

func recordReads(ctx context.Context, batch []*read, unrecorded int) error {
	for _, one := range batch {
		then := By(origin.With(clock.With(ctx, clock.Fixed(one.at)), one.origin), one.actorID, one.organizationID)
		if err := Record(then, one.event()); err != nil {
			return err
		}
	}
	if unrecorded == 0 {
		return nil
	}
	slog.ErrorContext(ctx, "the queue of reads to audit was full", "unrecorded", unrecorded)
	return Record(ctx, Event{Action: "overflow", Subject: ent.TypeAuditEvent, Facts: map[string]string{"unrecordedReads": strconv.Itoa(unrecorded)}})
}

func (r *read) event() Event {
	event := Event{Action: policy.Read, Subject: r.subject, OrganizationID: r.organizationID, Facts: map[string]string{}}
	switch {
	case r.rows == 1:
		event.SubjectID = r.named[0]
	case r.rows > 1:
		event.Facts["rows"], event.Facts["ids"] = strconv.Itoa(r.rows), strings.Join(r.named, " ")
	}
	if r.totals {
		event.Facts["report"] = "totals"
	}
	return event
}
