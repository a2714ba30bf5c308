package rows

import (
	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// The sizes of a page.
const (
	DefaultPageSize = 20
	MaxPageSize     = 500
)

// Page is a Relay connection.
type Page[T policy.Row] struct {
	Nodes []T

	query            *Query[T]
	sorter           sorter
	hasNext, hasPrev bool
}

// Edge is a row with its cursor.
type Edge[T policy.Row] struct {
	Node   T
	Cursor string
}

// PageInfo says where a page lies in its list.
type PageInfo struct {
	HasNextPage, HasPreviousPage bool
	StartCursor, EndCursor       *string
}

// Page returns the first rows after a cursor.
func (q *Query[T]) Page(first *int, after *string, by Sort) (*Page[T], error) {
	if q.err != nil {
		return nil, q.err
	}
	size := DefaultPageSize
	if first != nil {
		size = *first
	}
	if size < 0 || size > MaxPageSize {
		return nil, fault.Invalidf("first", "A page holds from 0 to %d rows.", MaxPageSize)
	}
	page := &Page[T]{query: q, sorter: q.sorter(by), hasPrev: after != nil}
	window := []func(*sql.Selector){page.sorter.order, func(s *sql.Selector) { s.Limit(size + 1) }}
	if after != nil {
		beyond, err := page.sorter.after(*after)
		if err != nil {
			return nil, err
		}
		window = append(window, beyond)
	}
	q.describe(Reading{PageSize: &size})
	found, err := q.fetch(append(window, q.byBranch(by, window))...)
	if err != nil {
		return nil, err
	}
	page.Nodes, page.hasNext = found[:min(size, len(found))], len(found) > size
	return page, nil
}

// Edges returns the rows with their cursors.
func (p *Page[T]) Edges() ([]*Edge[T], error) {
	edges := make([]*Edge[T], len(p.Nodes))
	for i, node := range p.Nodes {
		cursor, err := p.sorter.cursor(node)
		if err != nil {
			return nil, err
		}
		edges[i] = &Edge[T]{node, cursor}
	}
	return edges, nil
}

// PageInfo says where the page lies.
func (p *Page[T]) PageInfo() (*PageInfo, error) {
	info := &PageInfo{HasNextPage: p.hasNext, HasPreviousPage: p.hasPrev}
	if len(p.Nodes) == 0 {
		return info, nil
	}
	start, err := p.sorter.cursor(p.Nodes[0])
	if err != nil {
		return nil, err
	}
	end, err := p.sorter.cursor(p.Nodes[len(p.Nodes)-1])
	info.StartCursor, info.EndCursor = &start, &end
	return info, err
}

// TotalCount counts the rows on all pages.
func (p *Page[T]) TotalCount() (int, error) { return p.query.Count() }
