package kit

import (
	"cmp"
	"maps"
	"net/url"
	"strconv"

	"github.com/fieldgate/fieldgate/internal/fault"
)

const pageSize = 25

// List is a connection as a table, with filters, paging and CSV export.
type List struct {
	// Caption names the rows, in the plural.
	Caption string
	// Field is the root field, and Select the fields of a row.
	Field, Select string
	// Args are fixed. Like the filters' values, each goes to the argument of its name, or else into filter.
	Args    Args
	Filters []Field
	Columns []Column
	Actions func(row Record) []Block
	Empty   Empty
	// Brief shows only this many rows, with no filters, paging or export.
	Brief int
}

// Template implements Block. A List is loaded before it is drawn.
func (List) Template() string { return "" }

// Search is the filter for a field's search argument.
func Search(label string) Field { return Field{Name: "search", Label: label, Kind: SearchBox} }

// loadedList is a List with one page of its rows.
type loadedList struct {
	List
	Table Table
	Total int
	// Filtered is whether a filter is set.
	Filtered                   bool
	Clear, First, Next, Export string

	args Args
}

func (*loadedList) Template() string { return "list" }

// load fetches the lists among some blocks.
func (p *Page) load(blocks []Block) []Block {
	for i, block := range blocks {
		switch block := block.(type) {
		case List:
			blocks[i] = p.loadList(block)
		case Columns:
			p.load(block)
		case Section:
			p.load(block.Blocks)
		}
	}
	return blocks
}

func (p *Page) loadList(list List) *loadedList {
	loaded := &loadedList{List: list, Clear: p.Request.URL.Path}
	values := Args{}
	var filtered bool
	loaded.Filters, filtered = p.readFilters(list.Filters, values)
	maps.Copy(values, list.Args)
	loaded.Filtered, loaded.args = filtered, place(p.site.API.Schema().Query, list.Field, "filter", values)

	cursor, args := "after-"+slug(list.Caption), maps.Clone(loaded.args)
	if args["first"] = cmp.Or(list.Brief, pageSize); p.Param(cursor) != "" {
		args["after"], loaded.First = p.Param(cursor), p.with(cursor, "")
	}
	page := p.Get(list.Field, args, "totalCount pageInfo { hasNextPage endCursor } nodes { "+list.Select+" }")
	if page.Bool("pageInfo.hasNextPage") {
		loaded.Next = p.with(cursor, page.Text("pageInfo.endCursor"))
	}
	loaded.Total, loaded.Export = page.Int("totalCount"), p.exportLink(list.Caption)
	loaded.Table = p.TableOf(list.Caption, page.List("nodes"), list.Columns, list.Actions)
	if loaded.Table.Empty = list.Empty; filtered {
		loaded.Table.Empty = Empty{Title: "Nothing matches", Text: "Try fewer words, or clear the filters."}
	}
	return loaded
}

// Count words the total.
func (l *loadedList) Count() string { return Grouped(strconv.Itoa(l.Total)) + " in all" }

// readFilters adds the filters' values in the query string to values, and returns the fields as they are now set.
func (p *Page) readFilters(filters []Field, values Args) (shown []Field, anySet bool) {
	query := p.Request.URL.Query()
	for _, filter := range filters {
		if filter.Omit {
			continue
		}
		if query.Has(filter.Name) {
			anySet = anySet || query.Get(filter.Name) != filter.Value
			filter.Value = query.Get(filter.Name)
		}
		value, problem := filter.parse(p, []string{filter.Value})
		if problem != "" {
			p.Fail(fault.Invalidf(filter.Name, "%s: %s", filter.Label, problem))
		}
		if filter.Value != "" {
			values[filter.Name] = value
		}
		shown = append(shown, filter)
	}
	return shown, anySet
}

// Filters is a bar of fields whose values are in the query string, for a screen that is not a List.
type Filters []Field

// Template implements Block.
func (Filters) Template() string { return "filters" }

// Filter reads the fields' values from the query string. A field's Value is its default.
func (p *Page) Filter(fields ...Field) (Filters, Args) {
	values := Args{}
	shown, _ := p.readFilters(fields, values)
	return shown, values
}

// with returns the page's address with one parameter set or, given "", removed.
func (p *Page) with(name, value string) string {
	query := p.Request.URL.Query()
	if query.Set(name, value); value == "" {
		query.Del(name)
	}
	return (&url.URL{Path: p.Request.URL.Path, RawQuery: query.Encode()}).String()
}
