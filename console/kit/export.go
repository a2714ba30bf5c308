package kit

import (
	"cmp"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
)

var notSlug = regexp.MustCompile(`[^\pL\pN]+`)

func slug(caption string) string {
	return strings.Trim(notSlug.ReplaceAllString(strings.ToLower(caption), "-"), "-")
}

func (p *Page) exportLink(caption string) string { return p.with("export", slug(caption)) }

// orExport answers with the CSV of the list or table that the address names, if it names one.
func (p *Page) orExport(view View) View {
	wanted := p.Param("export")
	if wanted == "" {
		return view
	}
	var file *File
	walk(view.Blocks, func(block Block) {
		if list, ok := block.(*loadedList); ok && slug(list.Caption) == wanted {
			file = CSV(wanted, func(row func(...Cell)) error { return p.exportList(list, row) })
		} else if table, ok := block.(Table); ok && table.Export && slug(table.Caption) == wanted {
			file = CSV(wanted, func(row func(...Cell)) error {
				row(Texts(table.Head...)...)
				for _, r := range table.Rows {
					row(r.Cells...)
				}
				return nil
			})
		}
	})
	view.File = cmp.Or(view.File, file)
	return view
}

func (p *Page) exportList(list *loadedList, row func(...Cell)) error {
	columns := slices.DeleteFunc(slices.Clone(list.Columns), func(c Column) bool { return c.Omit })
	cells := make([]Cell, len(columns))
	for i, column := range columns {
		cells[i] = Cell{Text: column.Label}
	}
	row(cells...)
	p.Each(list.Field, list.args, list.Select, func(record Record) bool {
		for i, column := range columns {
			cells[i] = column.cell(p, record)
		}
		row(cells...)
		return true
	})
	return p.failure
}

// Texts makes a cell of each text.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// CSV returns a file that streams the rows that write gives it.
func CSV(name string, write func(row func(...Cell)) error) *File {
	return &File{Name: name + ".csv", Type: "text/csv; charset=utf-8", Write: func(w io.Writer) error {
		// Without the mark, Excel reads the file in the computer's own code page.
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
		out := csv.NewWriter(w)
		err := write(func(cells ...Cell) {
			texts := make([]string, len(cells))
			for i, cell := range cells {
				texts[i] = inert(cmp.Or(cell.Exact, cell.Text))
			}
			_ = out.Write(texts)
		})
		out.Flush()
		return cmp.Or(err, out.Error())
	}}
}

var (
	plainNumber = regexp.MustCompile(`^-?\d+(\.\d+)?$`)
	// Where the list separator is a semicolon, a spreadsheet starts a new cell after each one, and after a line end.
	formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([\s"]*[=+\-@＝＋－＠])`)
)

// inert keeps a spreadsheet from reading text as a formula.
func inert(text string) string {
	if plainNumber.MatchString(text) {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}
