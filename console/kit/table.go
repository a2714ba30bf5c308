package kit

import "slices"

// Table shows rows that are all at hand. On a phone each row becomes a card, unless the table is Wide.
type Table struct {
	// Caption names the table for screen readers, and its CSV file.
	Caption string
	Head    []string
	Rows    []TableRow
	// Wide keeps the columns on a phone, and scrolls sideways.
	Wide bool
	// Export offers the table as CSV.
	Export bool
	Empty  Empty
}

// TableRow is one row. Its first cell heads it.
type TableRow struct {
	Cells   []Cell
	Actions []Block
	// Total sets the row off as a sum or a heading.
	Total bool
}

// Template implements Block.
func (Table) Template() string { return "table" }

// HasActions reports whether the table needs a column for them.
func (t Table) HasActions() bool {
	return slices.ContainsFunc(t.Rows, func(row TableRow) bool {
		return slices.ContainsFunc(row.Actions, func(action Block) bool { return action != nil })
	})
}

// IsNumeric reports whether a column is set flush right.
func (t Table) IsNumeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row TableRow) bool { return column < len(row.Cells) && row.Cells[column].Numeric })
}

// Column takes one cell from each record.
type Column struct {
	Label, Path string
	Format      Format
	// Link is a pattern for Record.URL, and Note the path of a second line.
	Link, Note string
	// Cell takes the place of Path and Format.
	Cell func(Record) Cell
	// Omit leaves the column out, and ExportOnly keeps it to CSV.
	Omit, ExportOnly bool
}

func (c Column) cell(p *Page, record Record) Cell {
	cell := p.Show(record, c.Path, c.Format)
	if c.Cell != nil {
		cell = c.Cell(record)
	}
	if c.Link != "" {
		cell.Href = record.URL(c.Link)
	}
	if c.Note != "" {
		cell.Note = record.Text(c.Note)
	}
	return cell
}

// TableOf makes a table from records. actions may be nil.
func (p *Page) TableOf(caption string, records []Record, columns []Column, actions func(Record) []Block) Table {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c Column) bool { return c.Omit || c.ExportOnly })
	table := Table{Caption: caption}
	for _, column := range columns {
		table.Head = append(table.Head, column.Label)
	}
	for _, record := range records {
		var row TableRow
		for _, column := range columns {
			row.Cells = append(row.Cells, column.cell(p, record))
		}
		if actions != nil {
			row.Actions = actions(record)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// FactsOf describes one record by the same columns that a table takes.
func (p *Page) FactsOf(record Record, columns ...Column) Facts {
	var facts Facts
	for _, column := range columns {
		if !column.Omit {
			facts = append(facts, Fact{column.Label, column.cell(p, record)})
		}
	}
	return facts
}
