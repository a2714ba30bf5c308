// Package pdf writes plain documents. Its font, DejaVu Sans, covers Latin, Greek, Cyrillic, Armenian and Georgian.
package pdf

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/unicode/norm"
)

// Lengths are in millimetres.
const (
	font       = "DejaVu"
	margin     = 22
	lineHeight = 5.5
	rowHeight  = 8
	textWidth  = 210 - 2*margin
	ink, soft  = 30, 95
)

// Document is an A4 document that flows on to new pages.
type Document struct{ pages *fpdf.Fpdf }

// New starts a document under its issuer's name and its title.
func New(issuer, title string, made time.Time) *Document {
	d := &Document{fpdf.New("P", "mm", "A4", "")}
	// fpdf pads the font's tables in place, so each document needs its own copy.
	d.pages.AddUTF8FontFromBytes(font, "", bytes.Clone(dejavusans.TTF))
	d.pages.AddUTF8FontFromBytes(font, "B", bytes.Clone(dejavusansbold.TTF))
	d.pages.SetTitle(printable(title), true)
	d.pages.SetCreationDate(made)
	d.pages.SetMargins(margin, margin, margin)
	d.pages.SetAutoPageBreak(true, margin)
	d.pages.SetCellMargin(0)
	d.pages.SetDrawColor(200, 200, 200)
	d.pages.SetFooterFunc(func() {
		d.pages.SetY(-15)
		d.pen("", 8, soft)
		d.pages.CellFormat(0, lineHeight, "Issued "+made.Format("2 January 2006")+" · Page "+strconv.Itoa(d.pages.PageNo()), "", 0, "L", false, 0, "")
	})
	d.pages.AddPage()
	d.write("B", 10, soft, lineHeight, issuer)
	d.write("B", 20, ink, 12, title)
	return d
}

// printable replaces what fpdf cannot address, such as emoji.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r > unicode.ReplacementChar:
			return unicode.ReplacementChar
		case r != '\n' && unicode.IsControl(r):
			return ' '
		}
		return r
	}, norm.NFC.String(text))
}

func (d *Document) pen(style string, size float64, grey int) {
	d.pages.SetFont(font, style, size)
	d.pages.SetTextColor(grey, grey, grey)
}

func (d *Document) write(style string, size float64, grey int, height float64, text string) {
	if text != "" {
		d.pen(style, size, grey)
		d.pages.MultiCell(0, height, printable(text), "", "L", false)
	}
}

// Heading starts a part, on a new page if little of it would fit.
func (d *Document) Heading(text string) {
	if !d.fits(55) {
		d.pages.AddPage()
	}
	d.pages.Ln(7)
	d.write("B", 12, ink, 7, text)
}

// Lines writes one under another, leaving out empty ones.
func (d *Document) Lines(lines ...string) {
	for _, line := range lines {
		d.write("", 10, ink, lineHeight, line)
	}
}

// Note writes a quieter paragraph.
func (d *Document) Note(text string) {
	if text != "" {
		d.pages.Ln(4)
		d.write("", 9, soft, 5, text)
	}
}

// Table writes rows of short cells, of which the first heads them and the last totals them. The last column is set flush right.
func (d *Document) Table(rows [][]string) {
	d.pages.Ln(2)
	d.row("B", rows[0])
	for _, row := range rows[1 : len(rows)-1] {
		// Room for two keeps the total from standing alone on a page.
		if !d.fits(2 * rowHeight) {
			d.pages.AddPage()
			d.row("B", rows[0])
		}
		d.row("", row)
	}
	d.row("B", rows[len(rows)-1])
}

func (d *Document) row(style string, cells []string) {
	d.pen(style, 10, ink)
	for i, cell := range cells {
		align := "L"
		if i == len(cells)-1 {
			align = "R"
		}
		d.pages.CellFormat(textWidth/float64(len(cells)), rowHeight, printable(cell), "B", 0, align, false, 0, "")
	}
	d.pages.Ln(rowHeight)
}

func (d *Document) fits(height float64) bool {
	_, page := d.pages.GetPageSize()
	return d.pages.GetY()+height <= page-margin
}

// Write ends the document.
func (d *Document) Write(to io.Writer) error { return d.pages.Output(to) }
