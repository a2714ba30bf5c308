package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/text"
)

const maxWorksheets = 100

func damaged() error { return unreadable("This is not an .xlsx workbook, or it is damaged.") }

func readWorkbook(content []byte, layout Layout, options Options) (found grid, err error) {
	if err := checkUnpacked(content); err != nil {
		return grid{}, err
	}
	// excelize trusts the indexes in a workbook, and panics on some that are out of range.
	defer func() {
		if recover() != nil {
			err = damaged()
		}
	}()
	// With both limits alike, nothing is unpacked to disk.
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked})
	if err != nil || len(book.GetSheetList()) == 0 {
		return grid{}, damaged()
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	name, err := chooseWorksheet(book, layout, options.Worksheet)
	if err != nil {
		return grid{}, err
	}
	return readWorksheet(book, name, -1)
}

// checkUnpacked goes by the sizes that the archive declares, which archive/zip then holds it to.
func checkUnpacked(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return damaged()
	}
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxUnpacked+1); size > MaxUnpacked {
			return tooMuch("The workbook unpacks to more than %d MB.", MaxUnpacked>>20)
		}
	}
	return nil
}

// chooseWorksheet returns the one that was asked for, or else the only visible one with the layout's headings.
func chooseWorksheet(book *excelize.File, layout Layout, asked string) (string, error) {
	names := book.GetSheetList()
	if len(names) > maxWorksheets {
		return "", tooMuch("The workbook has more than %d worksheets.", maxWorksheets)
	}
	var fitting []string
	for _, name := range names {
		if strings.EqualFold(name, asked) {
			return name, nil
		}
		if visible, _ := book.GetSheetVisible(name); visible && asked == "" {
			if top, _ := readWorksheet(book, name, maxHeaderDepth); layout.missing(layout.findHeader(top)) == nil {
				fitting = append(fitting, name)
			}
		}
	}
	switch {
	case asked != "":
		return "", fault.Invalidf("worksheet", "The workbook has no worksheet %s. It has %s.", quote(asked), text.List(names, "and"))
	case len(fitting) > 1:
		return "", fault.Invalidf("worksheet", "The worksheets %s could each be meant. Name one with the worksheet option.", text.List(fitting, "and"))
	}
	return append(fitting, names[0])[0], nil
}

// readWorksheet reads so many rows, or with -1 all. It takes each cell both as it is shown, which
// keeps a phone number's zeros, and as it is held, which no locale or rounding has touched.
func readWorksheet(book *excelize.File, name string, most int) (grid, error) {
	properties, propertiesErr := book.GetWorkbookProps()
	shownRows, shownErr := book.Rows(name)
	heldRows, heldErr := book.Rows(name)
	if errors.Join(propertiesErr, shownErr, heldErr) != nil {
		return grid{}, damaged()
	}
	found := grid{from1904: properties.Date1904 != nil && *properties.Date1904}
	for number := 1; len(found.records) != most && shownRows.Next() && heldRows.Next(); number++ {
		shown, shownErr := shownRows.Columns()
		held, heldErr := heldRows.Columns(excelize.Options{RawCellValue: true})
		if errors.Join(shownErr, heldErr) != nil || number > excelize.TotalRows {
			return found, damaged()
		}
		shown = append(shown, make([]string, max(0, len(held)-len(shown)))...)
		cells := make([]cell, len(held))
		for i := range cells {
			cells[i] = workbookCell(shown[i], held[i])
		}
		if err := found.add(number, cells); err != nil {
			return found, err
		}
	}
	if errors.Join(shownRows.Error(), shownRows.Close(), heldRows.Close()) != nil {
		return found, damaged()
	}
	return found, nil
}

// A number with no format is shown as it is held, like text. One with a fraction is spelt so, unless it could be text for thousands.
var fraction, thousands = regexp.MustCompile(`^-?\d+\.\d+$`), regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d\d0$`)

func workbookCell(shown, held string) cell {
	number, err := strconv.ParseFloat(held, 64)
	if shown == held && (!fraction.MatchString(held) || thousands.MatchString(held)) || err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return cell{text: tidy(held)}
	}
	if shown == "" || strings.Contains(shown, "E+") {
		shown = plain(number)
	}
	return cell{text: tidy(shown), number: &number}
}

// plain writes a number to the fifteen digits that a spreadsheet keeps, so that 0.1 + 0.2 is 0.3.
func plain(number float64) string {
	kept, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return strconv.FormatFloat(kept, 'f', -1, 64)
}
