package policytest

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/ids"
)

// home labels the organization that rows are in unless they say otherwise.
const home = "home"

// world is the rows of a test file.
type world struct {
	*File
	policy *policy.Policy
	now    time.Time
	rows   []*row
	labels map[string]*row
	byID   map[string]*row
	// memberships holds each person's, in the file's order.
	memberships map[*row][]*row
}

// row is a stored or proposed row. It gets its id at once, and its other values from fill.
type row struct {
	subject *policy.Subject
	line    int
	given   []entry
	values  map[string]policy.Value
	// madeUp marks a row that is there only because another needs one to point at.
	filled, madeUp bool
}

func (r *row) RowType() string                      { return r.subject.Name }
func (r *row) Attribute(column string) policy.Value { return r.values[column] }

func (r *row) text(column string) string {
	text, _ := r.values[column].(string)
	return text
}

func (f *File) world(p *policy.Policy) *world {
	w := &world{
		File: f, policy: p, now: noon(p.Settings.TimeZone),
		labels: map[string]*row{}, byID: map[string]*row{}, memberships: map[*row][]*row{},
	}
	for _, person := range f.entries(f.sections["people"]) {
		w.person(person)
	}
	for _, kind := range f.entries(f.sections["rows"]) {
		subject := p.Subject(kind.key)
		if subject == nil {
			f.unknown(kind.line, "subject", kind.key, w.subjectNames())
			continue
		}
		for _, e := range f.entries(kind.value) {
			w.label(e, w.add(subject, e.line, f.entries(e.value)))
		}
	}
	if own := w.labels[home]; own == nil || own.subject.Name != policy.Organization {
		w.label(entry{key: home, line: 1}, w.add(p.Subject(policy.Organization), 1, nil))
	}
	for _, r := range w.rows {
		w.fill(r)
	}
	return w
}

func (w *world) person(e entry) {
	user := w.add(w.policy.Subject(policy.User), e.line, nil)
	user.values["emailVerified"] = true
	w.label(e, user)
	for i, item := range w.items(e.value) {
		given := []entry{{policy.RoleColumn, item.Line, item}}
		if item.Kind != yaml.ScalarNode {
			given = w.entries(item)
		}
		membership, label := w.add(w.policy.Subject(policy.Membership), item.Line, given), e.key+"/membership"
		if i > 0 {
			label += strconv.Itoa(i + 1)
		}
		membership.values[policy.UserID] = user.text(policy.ID)
		w.labels[label] = membership
		w.memberships[user] = append(w.memberships[user], membership)
	}
}

var labelSpelling = regexp.MustCompile(`^[\p{L}\p{N}_-]+$`)

func (w *world) label(e entry, r *row) {
	switch other := w.labels[e.key]; {
	case other != nil && e.key == home:
		w.fail(max(other.line, e.line), "the label %s is kept for the default organization", home)
	case other != nil:
		w.fail(e.line, "the label %q is already used on line %d", e.key, other.line)
	case !labelSpelling.MatchString(e.key) || w.policy.Subject(e.key) != nil:
		w.fail(e.line, "the label %q must be letters, digits, - and _, and not a subject's name", e.key)
	}
	w.labels[e.key] = r
}

// propose makes a row that is not stored.
func (w *world) propose(subject *policy.Subject, line int, given []entry) *row {
	created := w.now.UTC()
	for _, e := range given {
		if at, ok := w.instant(e.value.Value); ok && e.key == policy.CreatedAt && at.Unix() >= 0 {
			created = at.UTC()
		}
	}
	// Ids sort by time, and the newest response can decide $location.
	values := map[string]policy.Value{policy.ID: ids.New(subject.Traits.Prefix, created), policy.CreatedAt: created}
	return &row{subject: subject, line: line, given: given, values: values}
}

func (w *world) add(subject *policy.Subject, line int, given []entry) *row {
	r := w.propose(subject, line, given)
	w.rows, w.byID[r.text(policy.ID)] = append(w.rows, r), r
	return r
}

func (w *world) find(label string, line int) *row {
	r := w.labels[label]
	if r == nil {
		w.unknown(line, "label", label, slices.Sorted(maps.Keys(w.labels)))
	}
	return r
}

func (w *world) subjectNames() []string {
	var names []string
	for _, subject := range w.policy.Subjects() {
		names = append(names, subject.Name)
	}
	return names
}

// Holds follows an edge in memory. It serves only to tell which rules a case touched.
func (w *world) Holds(test *policy.Exists, from policy.Row) (bool, error) {
	key := from.Attribute(test.Link.Local.Name)
	for _, r := range w.rows {
		if key != nil && r.subject == test.Link.Target && r.values[test.Link.Remote.Name] == key {
			if holds, err := policy.Eval(test.Where, r, w); holds || err != nil {
				return holds, err
			}
		}
	}
	return false, nil
}
