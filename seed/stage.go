package seed

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/clock"
)

// stage is what a script plays on: the database, and a clock that the script moves through the past.
type stage struct {
	policy *policy.Policy
	db     *ent.Client
	// random is seeded, so every demo tells the same story.
	random *rand.Rand

	ctx             context.Context
	present, moment time.Time
	passwordHash    string
	people          int
}

// mishap carries an error from must to perform, which spares scripts a check after every line.
type mishap struct{ error }

func check(err error) {
	if err != nil {
		panic(mishap{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// perform needs the door and a transaction.
func perform(ctx context.Context, play func(*stage)) (err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case mishap:
			err = failure.error
		default:
			panic(failure)
		}
	}()
	now := clock.Now(ctx)
	s := &stage{
		policy: guard.Policy(ctx), db: ent.FromContext(ctx), ctx: ctx, present: now, moment: now,
		random: rand.New(rand.NewPCG(1, 2)), //nolint:gosec // It picks made-up answers.
		// One hash serves everyone, since each takes tens of milliseconds.
		passwordHash: must(auth.HashPassword(ctx, "password", Password)),
	}
	play(s)
	s.moment = now
	for _, offered := range Accounts(s.policy) {
		s.checkSignsIn(offered)
	}
	return nil
}

// daysAgo moves to an hour of an earlier day, in the policy's time zone.
func (s *stage) daysAgo(days, hour int) {
	year, month, day := s.present.In(s.policy.Settings.TimeZone).Date()
	s.moment = time.Date(year, month, day-days, hour, s.random.IntN(20), s.random.IntN(60), 0, s.policy.Settings.TimeZone)
}

// today moves to three hours ago, or to midnight if that is later.
func (s *stage) today() {
	s.moment, _ = s.policy.Settings.Day(s.present)
	if earlier := s.present.Add(-3 * time.Hour); earlier.After(s.moment) {
		s.moment = earlier
	}
}

// later lets some minutes pass, but never reaches the future.
func (s *stage) later() {
	s.moment = s.moment.Add(min(time.Duration(240+s.random.IntN(600))*time.Second, s.present.Sub(s.moment)/4))
}

// backstage returns a context at the script's moment in which no rule applies.
func (s *stage) backstage() context.Context { return clock.With(s.ctx, clock.Fixed(s.moment)) }

// as returns a context at the script's moment in which the policy judges a membership's holder.
func (s *stage) as(m *ent.Membership) context.Context {
	return s.asIdentity(auth.Identity{UserID: m.UserID, MembershipID: m.ID})
}

// asIdentity is as for the role that everyone holds, or for a platform role that looks at one organization.
func (s *stage) asIdentity(identity auth.Identity) context.Context {
	viewer := must(auth.LoadViewer(s.backstage(), identity))
	check(viewer.Obstacle)
	return auth.WithViewer(door.Close(s.backstage()), viewer)
}

func (s *stage) role(name string) *policy.Role {
	role := s.policy.Role(name)
	if role == nil {
		check(fmt.Errorf("the policy has no role %s", name))
	}
	return role
}

// given is an optional input field that was sent.
func given[T any](value T) graphql.Omittable[*T] { return graphql.OmittableOf(&value) }

func pick[T any](s *stage, from ...T) T { return from[s.random.IntN(len(from))] }
