package property

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/apptest"
)

// row is a stored row's columns, with its subject under "type".
type row map[string]any

func (r row) text(column string) string {
	text, _ := r[column].(string)
	return text
}

func (r row) optional(column string) *string {
	if text := r.text(column); text != "" {
		return &text
	}
	return nil
}

// world is a server full of random data, and a plain copy of that data.
type world struct {
	*apptest.Server
	file   file
	zone   *time.Location
	random *rand.Rand
	served []entity
	people []*apptest.Client
	rows   map[string][]row
	// order numbers the rows as they were made. Ids are random, and must not steer a seeded run.
	order  map[string]int
	serial int
}

// builder is a world inside a transaction that is past every rule.
type builder struct {
	*world
	ctx context.Context
	db  *ent.Client
}

func newWorld(t *testing.T, options apptest.Options, seed uint64) *world {
	w := &world{Server: apptest.Start(t, options), random: rand.New(rand.NewPCG(seed, seed)), rows: map[string][]row{}, order: map[string]int{}}
	apptest.Must(t, yaml.Unmarshal(w.Policy.Source, &w.file))
	var err error
	w.zone, err = time.LoadLocation(w.file.Settings.TimeZone)
	apptest.Must(t, err)
	w.served = slices.DeleteFunc(slices.Clone(entities), func(e entity) bool { return w.Policy.Subject(e.subject) == nil })
	for range 3 {
		w.SetNow(w.moment())
		organization := w.Organization(w.unique("Organization"))
		w.note(organization)
		for range 2 {
			w.note(w.Location(organization, w.unique("Location")))
		}
	}
	w.reload()
	w.populate()
	w.reload()
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		b := &builder{w, ctx, db}
		for _, e := range w.served {
			for range e.count {
				e.build(b)
				b.load(e.subject)
			}
		}
	})
	return w
}

// populate gives each role at least two approved holders, some of whom hold a second role elsewhere.
func (w *world) populate() {
	roles := slices.Sorted(maps.Keys(w.file.Roles))
	for i := range 3 * len(roles) {
		seats := []apptest.Seat{w.seat(roles[i%len(roles)])}
		if i >= 2*len(roles) {
			seats[0].Status = pick(w, membership.ApprovalStatusPENDING, membership.ApprovalStatusREJECTED)
		}
		if second := w.seat(pick(w, w.file.rolesOfScope("")...)); w.random.IntN(3) > 0 && second.OrganizationID != seats[0].OrganizationID {
			seats = append(seats, second)
		}
		w.SetNow(w.moment())
		person := w.Person("Person", seats...)
		w.people = append(w.people, person)
		w.note(person.UserID)
		w.note(person.MembershipIDs...)
	}
	w.SetNow(apptest.Noon)
}

func (w *world) seat(role string) apptest.Seat {
	seat := apptest.Seat{Role: role}
	if slices.Contains(w.file.rolesOfScope(""), role) {
		seat.OrganizationID = w.any("Organization").text("id")
		if location := w.locationIn(seat.OrganizationID); location != nil {
			seat.LocationID = *location
		}
	}
	return seat
}

func (w *world) note(ids ...string) {
	for _, id := range ids {
		if _, known := w.order[id]; !known {
			w.order[id] = len(w.order)
		}
	}
}

// reload copies the rows of the given subjects, or of all.
func (w *world) reload(subjects ...string) {
	w.Arrange(func(ctx context.Context, db *ent.Client) {
		for _, e := range w.served {
			if len(subjects) == 0 || slices.Contains(subjects, e.subject) {
				(&builder{w, ctx, db}).load(e.subject)
			}
		}
	})
}

func (b *builder) load(subject string) {
	stored, err := b.db.Select(b.ctx, subject)
	if err != nil {
		panic(err)
	}
	rows := make([]row, len(stored))
	for i, one := range stored {
		rows[i] = row{"type": subject}
		for _, column := range b.Policy.Subject(subject).Columns {
			rows[i][column.Name] = one.Attribute(column.Name)
		}
		b.note(rows[i].text("id"))
	}
	slices.SortFunc(rows, func(x, y row) int { return b.order[x.text("id")] - b.order[y.text("id")] })
	b.rows[subject] = rows
}

func pick[T any](w *world, options ...T) T { return options[w.random.IntN(len(options))] }

func (w *world) any(subject string) row { return pick(w, w.rows[subject]...) }

func (w *world) where(subject, column string, value any) []row {
	return slices.DeleteFunc(slices.Clone(w.rows[subject]), func(r row) bool { return r[column] != value })
}

func (w *world) unique(prefix string) string {
	w.serial++
	return fmt.Sprint(prefix, w.serial)
}

// moment is today or yesterday, often just either side of midnight. No two are the same.
func (w *world) moment() time.Time {
	year, month, day := apptest.Noon.In(w.zone).Date()
	midnight := time.Date(year, month, day, 0, 0, 0, 0, w.zone)
	w.serial++
	step := time.Duration(w.serial) * time.Millisecond
	return midnight.Add(pick(w, step, time.Hour+step, -step, -9*time.Hour+step)).UTC()
}

// locationIn is one of an organization's locations, or none.
func (w *world) locationIn(organization string) *string {
	return pick(w, append(w.where("Location", "organizationId", organization), row{})...).optional("id")
}

// someone is most often a member of the organization, but can be an outsider or nobody.
func (w *world) someone(organization string) *string {
	return pick(w, append(w.where("Membership", "organizationId", organization), w.any("Membership"), row{})...).optional("userId")
}

// grantFor draws grants until one is well formed for the role.
func (w *world) grantFor(role string) policy.Grant {
	for {
		e := pick(w, w.served...)
		g := policy.Grant{Deny: w.random.IntN(5) < 2, Subject: e.subject, Action: pick(w, "read", "read", "update", "delete", "manage"), Conditions: []string{}}
		if len(e.fields) > 0 && w.random.IntN(2) == 0 {
			g.Fields = []string{pick(w, e.fields...).name}
			// A preset may hide no field by itself, so denied fields must be common.
			if w.random.IntN(2) == 0 {
				g.Deny, g.Action = true, "read"
			}
		}
		for range w.random.IntN(3) {
			for range 5 {
				more := g
				more.Conditions = append(slices.Clone(g.Conditions), pick(w, slices.Sorted(maps.Keys(w.file.Conditions))...))
				if w.Policy.Misfit(more, w.Policy.Role(role)) == "" {
					g = more
					break
				}
			}
		}
		if w.Policy.Misfit(g, w.Policy.Role(role)) == "" {
			return g
		}
	}
}
