package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Table is the rows under a file's headings.
type Table struct {
	Rows []Row
	// Notes say what was left out.
	Notes []string

	grid
	header
	options Options
	// currency is the first that an amount names, and named the first in a column of currencies.
	currency, named string
	// said holds the answers that occur in each column of yes and no.
	said map[flagAnswer]bool
}

// Row is one row of a table. A column that the file lacks reads as empty.
type Row struct {
	record
	table *Table
}

func newTable(g grid, layout Layout, options Options) (*Table, error) {
	if len(g.records) == 0 {
		return nil, fault.Invalidf("file", "The file is empty.")
	}
	t := &Table{grid: g, header: layout.findHeader(g), options: options, said: map[flagAnswer]bool{}}
	if problem := layout.missing(t.header); problem != nil {
		return nil, problem
	}
	if t.twice != nil {
		return nil, &Problem{Row: t.number, Column: t.twice, Message: "Two columns have this heading. Rename or remove one."}
	}
	if t.noteUnread(); g.assumed {
		t.Notes = append(t.Notes, "The file is not Unicode, and was read as Western European (Windows-1252).")
	}
	for _, r := range g.records[t.index+1:] {
		switch row := (Row{r, t}); {
		case slices.EqualFunc(r.cells, t.cells, func(a, b cell) bool { return a.text == b.text }):
		case r.filled() == 1 && r.cells[0].text == "```":
			// The end of a table that was copied from Markdown.
		case row.isTotal(layout):
			t.Notes = append(t.Notes, fmt.Sprintf("Row %d is a total, and was left out.", r.number))
		default:
			t.Rows = append(t.Rows, row)
		}
	}
	if len(t.Rows) > MaxRows {
		return nil, tooManyRows()
	}
	t.settle(layout)
	return t, nil
}

func (t *Table) noteUnread() {
	var unread []string
	read := slices.Collect(maps.Values(t.places))
	for place, heading := range t.cells {
		if heading.text != "" && !slices.Contains(read, place) {
			unread = append(unread, quote(heading.text))
		}
	}
	if len(unread) > 0 {
		t.Notes = append(t.Notes, "These columns were not read: "+text.List(unread, "and")+".")
	}
}

// settle fills in the options that were not given from the first value that can be read only one way.
func (t *Table) settle(layout Layout) {
	for _, row := range t.Rows {
		t.named = cmp.Or(t.named, row.Text(Currency.Name))
		for _, column := range layout.Columns {
			switch c := row.cell(column.Name); {
			case column.Kind == Amounts:
				written, _ := splitAmount(c.text)
				if t.currency = cmp.Or(t.currency, written.currency); c.number == nil {
					t.options.DecimalMark = cmp.Or(t.options.DecimalMark, written.markShown())
				}
			case column.Kind == Dates && c.number == nil:
				t.options.DateOrder = cmp.Or(t.options.DateOrder, orderShownBy(c.text))
			case column.Kind == Flags && c.text != "":
				t.said[flagAnswer{column.Name, answers[Fold(c.text)]}] = true
			}
		}
	}
}

// Has reports whether the file has a column.
func (t *Table) Has(column string) bool { return t.has(column) }

var totalLabel = regexp.MustCompile(`^(?i)(grand |sub-? ?)?(totals?|sum)(:.*| (for|of) .*| (debits|credits|gifts|donations|donors|amount|in|out))?$`)

// isTotal needs the word to stand in for the first thing that a row must have, since Total is also a firm's name.
func (r Row) isTotal(layout Layout) bool {
	isLabel := func(c cell) bool { return totalLabel.MatchString(c.text) }
	hasKey := slices.ContainsFunc(layout.Needs[0], func(column string) bool { return r.Text(column) != "" && !isLabel(r.cell(column)) })
	return !hasKey && slices.ContainsFunc(r.cells, isLabel)
}

// Number is the row's, as a spreadsheet shows it.
func (r Row) Number() int { return r.number }

// Check refuses a row that has more cells than there are headings: its values may be in the wrong columns.
func (r Row) Check() error {
	width := len(r.table.cells)
	if r.table.delimited && len(r.cells) > width && slices.ContainsFunc(r.cells[width:], func(c cell) bool { return c.text != "" }) {
		return r.Problem("", "This row has %d cells, under %d headings. Put quotation marks around any value that holds the separator.", len(r.cells), width)
	}
	for _, column := range slices.Sorted(maps.Keys(r.table.places)) {
		if formulaError.MatchString(r.Text(column)) {
			return r.Problem(column, "%s is a spreadsheet's error, not a value.", quote(r.Text(column)))
		}
	}
	return nil
}

var formulaError = regexp.MustCompile(`^#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|##+)$`)

// Problem places a message in this row, and in a column if the file has it.
func (r Row) Problem(column, format string, args ...any) *Problem {
	problem := &Problem{Row: r.number, Message: fmt.Sprintf(format, args...)}
	if place, found := r.table.places[column]; found {
		problem.Column = &r.table.cells[place].text
	}
	return problem
}

func (r Row) cell(column string) cell {
	if place, found := r.table.places[column]; found && place < len(r.cells) {
		return r.cells[place]
	}
	return cell{}
}

// Text returns a cell as it is shown.
func (r Row) Text(column string) string { return r.cell(column).text }

// Line returns a cell on one line, with single spaces.
func (r Row) Line(column string) string { return strings.Join(strings.Fields(r.Text(column)), " ") }

var (
	scientific  = regexp.MustCompile(`^\d([.,]\d+)?[Ee]\+\d+$`)
	wholeNumber = regexp.MustCompile(`^(\d{6,})[.,]0$`)
)

// Digits returns a phone number or a reference, which a spreadsheet may have taken for a number.
func (r Row) Digits(column string) (string, error) {
	written := r.Line(column)
	if scientific.MatchString(written) {
		return "", r.Problem(column, "A spreadsheet has rounded this to %s. Format the column as text, and enter it again.", quote(written))
	}
	return wholeNumber.ReplaceAllString(written, "$1"), nil
}
