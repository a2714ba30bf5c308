package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/text"
)

// maxHeaderDepth is how many rows that are not empty are searched for the headings.
const maxHeaderDepth = 30

// Kind is what a column holds. The dates of a file settle each other's order, and its amounts their decimal mark.
type Kind int

// The kinds of column.
const (
	Texts Kind = iota
	Dates
	Amounts
	Flags
)

// Column is something that a file may have a column for.
type Column struct {
	// Name is its usual heading, and Also the others. Where a file has several of them, the earliest counts.
	Name string
	Also []string
	Kind Kind
}

// Layout is what one kind of file holds.
type Layout struct {
	Columns []Column
	// Needs lists groups of columns, of each of which a file must have one.
	Needs [][]string
}

type header struct {
	record
	// index is the record's in its grid, and places holds each column's among the cells.
	index  int
	places map[string]int
	// twice is a heading that occurs more than once.
	twice *string
}

// findHeader takes the row near the top that has the most headings, so that a title above it does no harm.
func (l Layout) findHeader(g grid) header {
	var best header
	for index, candidate := range g.records[:min(len(g.records), maxHeaderDepth)] {
		found := l.match(candidate)
		// A title can be a heading's word too, but it stands alone.
		belowTitle := len(found.places) == 1 && len(best.places) == 1 && best.filled() == 1 && found.filled() > 1
		if index == 0 || len(found.places) > len(best.places) || belowTitle {
			best, best.index = found, index
		}
	}
	return best
}

// remark is the end of a heading such as "Amount (USD)".
var remark = regexp.MustCompile(`\s*[(\[].*[)\]]\W*$|[ _](?i:USD|EUR|GBP|CAD|AUD|CHF|NOK|SEK|DKK)$`)

func (l Layout) match(candidate record) header {
	found := header{record: candidate, places: map[string]int{}}
	whole, bare := make([]string, len(candidate.cells)), make([]string, len(candidate.cells))
	for i, c := range candidate.cells {
		heading := text.Clip(c.text, text.MaxLine)
		whole[i], bare[i] = Fold(heading), Fold(remark.ReplaceAllString(heading, ""))
	}
	for _, column := range l.Columns {
		for _, name := range append([]string{column.Name}, column.Also...) {
			headings, wanted := whole, Fold(name)
			if !slices.Contains(whole, wanted) {
				headings = bare
			}
			if place := slices.Index(headings, wanted); place >= 0 {
				if found.places[column.Name] = place; slices.Contains(headings[place+1:], wanted) {
					found.twice = &candidate.cells[place].text
				}
				break
			}
		}
	}
	return found
}

func (l Layout) missing(h header) *Problem {
	for _, group := range l.Needs {
		if slices.ContainsFunc(group, h.has) {
			continue
		}
		var headings []string
		for _, c := range h.cells {
			headings = append(headings, c.text)
		}
		message := "No column is headed " + text.List(group, "or") + ". The row that looks most like headings has: " + text.Clip(strings.Join(headings, ", "), 200) + "."
		return &Problem{Row: h.number, Column: &group[0], Message: message}
	}
	return nil
}

func (h header) has(column string) bool {
	_, found := h.places[column]
	return found
}
