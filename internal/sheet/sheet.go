// Package sheet reads tables from CSV and xlsx files, however people saved them.
// It never guesses: what a file leaves open is a Problem that names the option that settles it.
package sheet

import (
	"bytes"
	"fmt"

	"github.com/fieldgate/fieldgate/internal/fault"
)

// The limits on a file.
const (
	MaxFile     = 10 << 20
	MaxUnpacked = 50 << 20
	MaxRows     = 10_000
	MaxColumns  = 200
)

// File is an upload, or a file named on the command line. Its content says what kind it is, never its name.
type File struct{ Content []byte }

// DateOrder says how to read 03/04/2026.
type DateOrder string

// DecimalMark says how to read 1.250.
type DecimalMark string

// The values of the options.
const (
	DayFirst   DateOrder   = "DAY_FIRST"
	MonthFirst DateOrder   = "MONTH_FIRST"
	Point      DecimalMark = "POINT"
	Comma      DecimalMark = "COMMA"
)

// Options settle what a file leaves open. Each may be empty.
type Options struct {
	DateOrder   DateOrder
	DecimalMark DecimalMark
	Worksheet   string
}

// Problem is something wrong at one place in a file.
type Problem struct {
	// Row is as a spreadsheet numbers it, and Column is the heading as the file spells it.
	Row     int
	Column  *string
	Message string
	// Option is set where giving that option would settle the problem, and all others like it.
	Option string
}

func (p *Problem) Error() string {
	if p.Column == nil {
		return fmt.Sprintf("Row %d: %s", p.Row, p.Message)
	}
	return fmt.Sprintf("Row %d, %s: %s", p.Row, *p.Column, p.Message)
}

// Read finds a layout's table in a file. Its error is a *Problem or a fault.
func Read(file File, layout Layout, options Options) (*Table, error) {
	read := readCSV
	switch content := file.Content; {
	case len(content) > MaxFile:
		return nil, TooLarge()
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		read = readWorkbook
	case bytes.HasPrefix(content, []byte("\xD0\xCF\x11\xE0")):
		return nil, unreadable("This is an old .xls workbook, or one with a password.")
	case bytes.HasPrefix(content, []byte("%PDF")):
		return nil, unreadable("This is a PDF.")
	}
	found, err := read(file.Content, layout, options)
	if err != nil {
		return nil, err
	}
	return newTable(found, layout, options)
}

// TooLarge is the refusal of a file of more than MaxFile bytes.
func TooLarge() error { return tooMuch("The file is larger than %d MB.", MaxFile>>20) }

func tooMuch(format string, limit int) error {
	return fault.New(fault.LimitExceeded, format+" Split it, and import each part.", limit).On("file")
}

func unreadable(why string) error {
	return fault.Invalidf("file", "%s Save it as CSV in UTF-8, or as an .xlsx workbook with no password.", why)
}
