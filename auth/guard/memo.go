package guard

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
)

// maxKeys keeps a statement well under both databases' limits on parameters.
const maxKeys = 1000

// memo batches what a request needs to know about the rows it has read. The first row that
// asks for something gets it loaded for all its siblings, so nothing waits for a batch to fill.
type memo struct {
	mu       sync.Mutex
	seen     map[string][]policy.Row
	linked   map[linkKey]map[string][]policy.Row
	holds    map[*policy.Exists]map[string]bool
	computed map[computedKey]map[string]any
	written  map[string]bool
}

type linkKey struct {
	access *policy.Access
	remote *policy.Column
}

// forget drops what a write may have made untrue.
func (m *memo) forget() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.seen, m.linked, m.holds, m.computed = nil, nil, nil, nil
}

func (m *memo) noteWrite(subject *policy.Subject) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.written == nil {
		m.written = map[string]bool{}
	}
	m.written[subject.Name] = true
}

// Wrote reports whether the request has changed rows of any of the subjects.
func Wrote(ctx context.Context, subjects ...string) bool {
	m := &requestOf(ctx).memo
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.ContainsFunc(subjects, func(subject string) bool { return m.written[subject] })
}

// Remember makes rows siblings, whose edges are loaded together.
func Remember(ctx context.Context, rows []policy.Row) {
	m := &requestOf(ctx).memo
	m.mu.Lock()
	defer m.mu.Unlock()
	m.remember(rows)
}

func (m *memo) remember(rows []policy.Row) {
	if len(rows) == 0 {
		return
	}
	if m.seen == nil {
		m.seen = map[string][]policy.Row{}
	}
	subject := rows[0].RowType()
	m.seen[subject] = append(m.seen[subject], rows...)
}

// unknownKeys lists the values of a column, in the row and its siblings, that known lacks.
func unknownKeys[V any](m *memo, row policy.Row, column string, known map[string]V) []string {
	keys := []string{Text(row, column)}
	for _, sibling := range m.seen[row.RowType()] {
		key := Text(sibling, column)
		if _, have := known[key]; key != "" && !have {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// Linked returns the rows at the end of an edge that the viewer may read, oldest first.
func Linked(ctx context.Context, row policy.Row, edge string) ([]policy.Row, error) {
	return Follow(ctx, row, SubjectOf(ctx, row).Link(edge))
}

// Follow is Linked for a link that need not be an ent edge.
func Follow(ctx context.Context, row policy.Row, link *policy.Link) ([]policy.Row, error) {
	if Text(row, link.Local.Name) == "" {
		return nil, nil
	}
	access, err := Access(ctx)
	if err != nil {
		return nil, err
	}
	return follow(ctx, access, row, link)
}

// FollowAll is Follow past the viewer. It needs the door.
func FollowAll(ctx context.Context, row policy.Row, link *policy.Link) ([]policy.Row, error) {
	if !door.IsOpen(ctx) {
		return nil, errors.New("guard: FollowAll needs the door")
	}
	return follow(ctx, nil, row, link)
}

// follow keeps what it loads apart for each access. With none, it goes through the door.
func follow(ctx context.Context, access *policy.Access, row policy.Row, link *policy.Link) ([]policy.Row, error) {
	key := Text(row, link.Local.Name)
	r := requestOf(ctx)
	m := &r.memo
	m.mu.Lock()
	defer m.mu.Unlock()
	known := cacheFor(&m.linked, linkKey{access, link.Remote})
	if rows, have := known[key]; have {
		return rows, nil
	}
	if access != nil {
		ctx = door.Close(ctx)
	}
	for keys := range slices.Chunk(unknownKeys(m, row, link.Local.Name, known), maxKeys) {
		rows, err := r.Source.Select(ctx, link.Target.Name, Where(policy.OneOf(link.Remote, keys...)))
		if err != nil {
			return nil, err
		}
		slices.SortFunc(rows, func(a, b policy.Row) int { return strings.Compare(IDOf(a), IDOf(b)) })
		for _, key := range keys {
			known[key] = nil
		}
		for _, found := range rows {
			key := Text(found, link.Remote.Name)
			known[key] = append(known[key], found)
		}
		m.remember(rows)
	}
	return known[key], nil
}

func cacheFor[K comparable, V any](caches *map[K]map[string]V, key K) map[string]V {
	if *caches == nil {
		*caches = map[K]map[string]V{}
	}
	if (*caches)[key] == nil {
		(*caches)[key] = map[string]V{}
	}
	return (*caches)[key]
}

// facts answers conditions that follow an edge, with the same SQL that lists use.
type facts struct{ ctx context.Context }

func (f facts) Holds(test *policy.Exists, row policy.Row) (bool, error) {
	key := Text(row, test.Link.Local.Name)
	if key == "" {
		return false, nil
	}
	m := &requestOf(f.ctx).memo
	m.mu.Lock()
	defer m.mu.Unlock()
	known := cacheFor(&m.holds, test)
	if holds, have := known[key]; have {
		return holds, nil
	}
	for keys := range slices.Chunk(unknownKeys(m, row, test.Link.Local.Name, known), maxKeys) {
		passing, err := f.passing(test, keys)
		if err != nil {
			return false, err
		}
		for _, key := range keys {
			known[key] = false
		}
		for _, key := range passing {
			known[key] = true
		}
	}
	return known[key], nil
}

func (f facts) passing(test *policy.Exists, keys []string) (passing []string, err error) {
	driver := requestOf(f.ctx).Driver
	builder := sql.Dialect(driver.Dialect())
	selector := builder.Select(test.Link.Remote.SQL).Distinct().From(builder.Table(test.Link.Target.Table))
	Where(policy.AllOf(policy.OneOf(test.Link.Remote, keys...), test.Where))(selector)
	statement, args := selector.Query()
	var rows sql.Rows
	if err := driver.Query(door.Open(f.ctx, door.HiddenRows), statement, args, &rows); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	err = sql.ScanSlice(rows, &passing)
	return passing, err
}
