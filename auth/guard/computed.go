package guard

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/policy"
)

type computedKey struct {
	access         *policy.Access
	subject, field string
}

// Computed returns a field that takes a query, such as a sum. load answers for the ids of the row
// and its siblings at once, and may leave out those whose value is zero.
func Computed[V any](ctx context.Context, row policy.Row, field string, load func(ids []string) (map[string]V, error)) (value V, err error) {
	access, err := Access(ctx)
	if err != nil {
		return value, err
	}
	m := &requestOf(ctx).memo
	m.mu.Lock()
	known := cacheFor(&m.computed, computedKey{access, row.RowType(), field})
	if found, have := known[IDOf(row)]; have {
		m.mu.Unlock()
		return found.(V), nil
	}
	unknown := unknownKeys(m, row, policy.ID, known)
	m.mu.Unlock()
	for ids := range slices.Chunk(unknown, maxKeys) {
		loaded, err := load(ids)
		if err != nil {
			return value, err
		}
		m.mu.Lock()
		for _, id := range ids {
			known[id] = loaded[id]
		}
		m.mu.Unlock()
		if found, have := loaded[IDOf(row)]; have {
			value = found
		}
	}
	return value, nil
}
