package report

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// records returns the heading and the rows, with each cell on one line.
func (m *Matrix) records(escape func(string) string) [][]string {
	records := [][]string{{"Subject", "Action", "Fields"}}
	for _, role := range m.Roles {
		records[0] = append(records[0], role.Name)
	}
	for _, row := range m.Rows {
		record := []string{row.Subject, row.Action, strings.Join(row.Fields, ", ")}
		for _, cell := range row.Cells {
			record = append(record, escape(oneLine(cell.Words)))
		}
		records = append(records, record)
	}
	return records
}

func oneLine(words string) string {
	return strings.Join(strings.FieldsFunc(words, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// WriteCSV writes the matrix for a spreadsheet. No cell can start a formula: each starts
// with a name from the schema, a role's name or one of this package's own words.
func (m *Matrix) WriteCSV(out io.Writer) error {
	// A spreadsheet that splits on semicolons would start a new cell inside a condition's words.
	return csv.NewWriter(out).WriteAll(m.records(strings.NewReplacer(";", ",").Replace))
}

var markdown = strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`, "*", `\*`, "_", `\_`, "`", "\\`", "&", `\&`, "~", `\~`)

// WriteMarkdown writes the matrix as a Markdown table.
func (m *Matrix) WriteMarkdown(out io.Writer) error {
	var page strings.Builder
	for i, record := range m.records(markdown.Replace) {
		page.WriteString("| " + strings.Join(record, " | ") + " |\n")
		if i == 0 {
			page.WriteString(strings.Repeat("|---", len(record)) + "|\n")
		}
	}
	_, err := io.WriteString(out, page.String())
	return err
}

const cellWidth = 22

// WriteTable writes the matrix for a terminal, wrapping long cells.
func (m *Matrix) WriteTable(out io.Writer) error {
	records := m.records(strings.TrimSpace)
	widths := make([]int, len(records[0]))
	var lines [][]string
	for _, record := range records {
		first := len(lines)
		for column, cell := range record {
			for i, part := range wrap(cell) {
				if first+i == len(lines) {
					lines = append(lines, make([]string, len(record)))
				}
				lines[first+i][column] = part
				widths[column] = max(widths[column], utf8.RuneCountInString(part))
			}
		}
	}
	var page strings.Builder
	for _, line := range lines {
		for column, part := range line {
			line[column] += strings.Repeat(" ", widths[column]-utf8.RuneCountInString(part))
		}
		page.WriteString(strings.TrimRight(strings.Join(line, "  "), " ") + "\n")
	}
	_, err := io.WriteString(out, page.String())
	return err
}

func wrap(cell string) []string {
	var lines []string
	for word := range strings.FieldsSeq(cell) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < cellWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
