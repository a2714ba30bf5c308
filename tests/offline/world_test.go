// Package offline_test checks that the real CASL, given viewer.rules, decides as the server does.
package offline_test

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/graph/scalar"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// row is a stored row, or one made up from it.
type row struct {
	subject *policy.Subject
	values  map[string]policy.Value
}

func (r row) RowType() string                      { return r.subject.Name }
func (r row) Attribute(column string) policy.Value { return r.values[column] }

// attributes is the row as an app would hold it.
func (r row) attributes() map[string]any {
	held := map[string]any{}
	for _, column := range r.subject.Columns {
		if r.subject.Hides(column.Name) {
			continue
		}
		held[column.Name] = r.values[column.Name]
		if at, isTime := r.values[column.Name].(time.Time); isTime {
			held[column.Name] = at.UTC().Format(scalar.TimeLayout)
		}
	}
	return held
}

// world is a policy's demo, with all of its rows at hand.
type world struct {
	*apptest.Server
	random *rand.Rand
	stored map[string][]row
}

func newWorld(t *testing.T, options apptest.Options) *world {
	options.Demo = true
	return &world{Server: apptest.Start(t, options), random: rand.New(rand.NewPCG(4, 2))}
}

func (w *world) load(t *testing.T) {
	w.stored = map[string][]row{}
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, subject := range w.Policy.Subjects() {
			found, err := db.Select(ctx, subject.Name)
			apptest.Must(t, err)
			slices.SortFunc(found, func(a, b policy.Row) int { return strings.Compare(guard.IDOf(a), guard.IDOf(b)) })
			for _, stored := range found {
				r := row{subject, map[string]policy.Value{}}
				for _, column := range subject.Columns {
					r.values[column.Name] = stored.Attribute(column.Name)
				}
				w.stored[subject.Name] = append(w.stored[subject.Name], r)
			}
		}
	})
}

func pick[T any](w *world, from []T) T { return from[w.random.IntN(len(from))] }

// generate makes up a row, leaning to the values at which an answer for this actor changes.
// A subject that the demo has no row of gets one from nothing.
func (w *world) generate(subject *policy.Subject, actor policy.Actor) row {
	r, stored := row{subject, map[string]policy.Value{policy.ID: subject.Traits.Prefix + "_new"}}, w.stored[subject.Name]
	if len(stored) > 0 {
		r.values = maps.Clone(pick(w, stored).values)
	}
	for _, column := range subject.Columns {
		if column.Name == policy.ID || subject.Hides(column.Name) || len(stored) > 0 && w.random.IntN(2) == 0 {
			continue
		}
		if candidates := w.candidates(subject, column, actor); len(candidates) > 0 {
			r.values[column.Name] = pick(w, candidates)
		}
	}
	return r
}

func (w *world) candidates(subject *policy.Subject, column *policy.Column, actor policy.Actor) []policy.Value {
	var values []policy.Value
	texts := column.Values
	switch from, until := w.Policy.Settings.Day(actor.Now); column.Kind {
	case policy.KindTime:
		values = []policy.Value{from.Add(-time.Millisecond), from, actor.Now, until.Add(-time.Millisecond), until}
	case policy.KindDate:
		today := actor.Now.In(w.Policy.Settings.TimeZone)
		texts = []string{today.Format(time.DateOnly), today.AddDate(0, 0, -1).Format(time.DateOnly)}
	case policy.KindBool:
		values = []policy.Value{true, false}
	case policy.KindRole:
		texts = w.Policy.RoleNames(nil)
	case policy.KindText:
		texts = []string{actor.Email, "something else"}
	case policy.KindID:
		texts = w.ids(subject.LinkThrough(column.Name), actor)
	default:
	}
	for _, text := range texts {
		values = append(values, text)
	}
	if column.Nullable {
		values = append(values, nil)
	}
	return values
}

func (w *world) ids(link *policy.Link, actor policy.Actor) []string {
	if link == nil || len(w.stored[link.Target.Name]) == 0 {
		return nil
	}
	own := map[string][]string{policy.User: {actor.UserID}, policy.Organization: actor.OrganizationIDs, policy.Location: actor.LocationIDs}
	return slices.Concat(own[link.Target.Name], own[link.Target.Name], []string{guard.IDOf(pick(w, w.stored[link.Target.Name]))})
}

// regrant replaces a membership's grants with the first of those offered that fit the policy.
func (w *world) regrant(membershipID string, offered []policy.Grant) {
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		held, count := db.Membership.GetX(ctx, membershipID), 0
		db.Grant.Delete().Where(grant.MembershipID(held.ID)).ExecX(ctx)
		for _, g := range offered {
			if count == maxGrants || w.Policy.Misfit(g, w.Policy.Role(held.Role)) != "" {
				continue
			}
			count++
			create := db.Grant.Create().SetMembershipID(held.ID).SetUserID(held.UserID).SetNillableOrganizationID(held.OrganizationID).
				SetEffect(grant.EffectALLOW).SetAction(g.Action).SetSubject(g.Subject).SetConditions(g.Conditions)
			if g.Deny {
				create.SetEffect(grant.EffectDENY)
			}
			if g.Fields != nil {
				create.SetFieldNames(g.Fields)
			}
			create.SaveX(ctx)
		}
	})
}

// round is the grants to try, and the subjects to ask about under them.
type round struct {
	grants   []policy.Grant
	subjects []*policy.Subject
}

// rounds tries the bare roles, then random grants, then each condition alone, since chance misses the rare ones.
func (w *world) rounds() []round {
	rounds := []round{{subjects: w.Policy.Subjects()}}
	for range randomRounds {
		r := round{subjects: w.Policy.Subjects()}
		for range 20 * maxGrants {
			r.grants = append(r.grants, w.randomGrant())
		}
		rounds = append(rounds, r)
	}
	for _, condition := range w.Policy.Conditions {
		var r round
		for _, subject := range w.Policy.Subjects() {
			allow := policy.Grant{Action: policy.Manage, Subject: subject.Name, Conditions: []string{condition.Name}}
			deny := policy.Grant{Deny: true, Action: policy.Read, Subject: subject.Name, Conditions: allow.Conditions}
			fits := func(role *policy.Role) bool { return w.Policy.Misfit(allow, role) == "" }
			if len(r.grants) < maxGrants && slices.ContainsFunc(w.Policy.Roles, fits) {
				r.grants, r.subjects = append(r.grants, allow, deny), append(r.subjects, subject)
			}
		}
		rounds = append(rounds, r)
	}
	return rounds
}

func (w *world) randomGrant() policy.Grant {
	subject := pick(w, w.Policy.Subjects())
	g := policy.Grant{Subject: subject.Name, Action: pick(w, append(w.Policy.Actions(subject), policy.Manage, policy.Read)), Conditions: []string{}}
	g.Deny = w.random.IntN(2) == 0
	// Most conditions fit few subjects, so a grant without any is drawn seldom.
	for range min(pick(w, []int{0, 1, 1, 1, 1, 1, 2, 2, 2, 2}), len(w.Policy.Conditions)) {
		g.Conditions = append(g.Conditions, pick(w, w.Policy.Conditions).Name)
	}
	if w.random.IntN(3) == 0 {
		g.Fields = []string{pick(w, subject.FieldNames()), pick(w, subject.FieldNames())}
	}
	return g
}
