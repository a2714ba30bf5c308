package seed

import (
	"context"
	"errors"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/ids"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Sizes say how much Scale makes.
type Sizes struct {
	Organizations int
	// Locations is for each organization, People for each location, and Records for each person and module.
	Locations, People, Records int
}

const (
	mostRows = 1e9
	// The records fill the past year. Places and people come in the day before it.
	history  = 365 * 24 * time.Hour
	founding = 24 * time.Hour
)

// Validate refuses sizes that cannot be made.
func (s Sizes) Validate() error {
	switch {
	case s.Organizations < 1 || s.Locations < 1 || s.People < 3 || s.Records < 0:
		return errors.New("it takes at least 1 organization, 1 location and 3 people at each, and 0 records or more")
	case float64(s.Organizations)*float64(s.Locations)*float64(s.People)*(float64(s.Records)+1) > mostRows:
		return errors.New("these sizes come to more than a billion rows")
	}
	return nil
}

// Everyone is how many people there are in all.
func (s Sizes) Everyone() int { return s.Organizations * s.Locations * s.People }

// fillers add a module's records, by calling eachRecord once. Each module's file adds its own in init.
var fillers = map[string]func(*crowd) error{}

// crowd is a large installation in the making.
type crowd struct {
	Sizes
	ctx    context.Context
	policy *policy.Policy
	// start is when the records begin.
	start   time.Time
	tenants []tenant
	people  []resident
	advance func()
}

// Scale fills an empty database for benchmarks, in one transaction, and marks it as a demo.
// It writes past ent, so the rows are not audited. Progress counts people and records.
func Scale(ctx context.Context, sizes Sizes, progress func(done, total int)) error {
	if err := sizes.Validate(); err != nil {
		return err
	}
	hash, err := auth.HashPassword(ctx, "password", Password)
	if err != nil {
		return err
	}
	c := &crowd{Sizes: sizes, policy: guard.Policy(ctx), start: clock.Now(ctx).Add(-history)}
	steps := []func(*crowd) error{func(c *crowd) error { return c.populate(hash) }}
	done, total := 0, sizes.Everyone()
	for _, module := range c.policy.Modules {
		if filler := fillers[module]; filler != nil {
			steps, total = append(steps, filler), total+sizes.Everyone()*sizes.Records
		}
	}
	c.advance = func() { done++; progress(done, total) }
	err = fillEmpty(ctx, func(ctx context.Context) error {
		c.ctx = ctx
		for _, step := range steps {
			if err := step(c); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return store.From(ctx).Analyze(ctx)
}

// table adds rows of one entity, and gives each its id and timestamps.
type table struct {
	*store.Inserter
	ctx    context.Context
	prefix string
}

func (c *crowd) table(subject string, columns ...string) table {
	s := c.policy.Subject(subject)
	return table{store.NewInserter(s.Table, append([]string{"id", "created_at", "updated_at"}, columns...)...), c.ctx, s.Traits.Prefix}
}

func (t table) add(at time.Time, values ...any) (id string, err error) {
	id = ids.New(t.prefix, at)
	return id, t.Add(t.ctx, append([]any{id, at, at}, values...)...)
}

// eachRecord adds Records rows for each person. People take turns, so that one person's rows
// lie all over the table, as they do in use.
func (c *crowd) eachRecord(into table, values func(by resident, at time.Time, round int) []any) error {
	at, gap := c.start, history/time.Duration(max(1, len(c.people)*c.Records))
	for round := range c.Records {
		for _, by := range c.people {
			moment := at.Truncate(time.Millisecond)
			if _, err := into.add(moment, values(by, moment, round)...); err != nil {
				return err
			}
			at = at.Add(gap)
			c.advance()
		}
	}
	return into.Flush(c.ctx)
}
