package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// grid is the rows of a file that are not empty, before anything is made of them.
type grid struct {
	records []record
	// delimited rows can have slipped sideways, at a separator that was not quoted.
	delimited bool
	// assumed text was not Unicode, and was taken for Windows-1252.
	assumed bool
	// from1904 is a workbook's other way to count days.
	from1904 bool
}

type record struct {
	number int
	cells  []cell
}

func (r record) filled() (count int) {
	for _, c := range r.cells {
		if c.text != "" {
			count++
		}
	}
	return count
}

type cell struct {
	// text is what a person sees.
	text string
	// number is what a workbook holds behind a formatted number or date.
	number *float64
}

func (g *grid) add(number int, cells []cell) error {
	switch filled := func(c cell) bool { return c.text != "" }; {
	case !slices.ContainsFunc(cells, filled):
		return nil
	case len(cells) > MaxColumns && slices.ContainsFunc(cells[MaxColumns:], filled):
		return tooMuch("The file has more than %d columns.", MaxColumns)
	case len(g.records) >= MaxRows+maxHeaderDepth:
		return tooManyRows()
	}
	g.records = append(g.records, record{number, slices.Clone(cells[:min(len(cells), MaxColumns)])})
	return nil
}

func tooManyRows() error { return tooMuch("The file has more than %d rows.", MaxRows) }

// tidy drops what cannot be seen, and the wrappings that keep a spreadsheet from taking text for a number.
func tidy(written string) string {
	written = strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("\uFEFF\u200B\u200E\u200F\u202A\u202C\u202D\u2060\u00AD", r):
			return -1
		case r == '\t' || unicode.Is(unicode.Zs, r):
			return ' '
		case r >= '０' && r <= '９', r == '．', r == '－', r == '／':
			return r - '０' + '0'
		}
		return r
	}, written))
	if len(written) > 2 && strings.HasPrefix(written, `="`) && strings.HasSuffix(written, `"`) {
		written = written[2 : len(written)-1]
	}
	if len(written) > 1 && written[0] == '\'' && strings.ContainsRune("0123456789+-=@", rune(written[1])) {
		written = written[1:]
	}
	return norm.NFC.String(written)
}

// Fold returns the spelling under which headings and names are compared: letters and digits alone, in lower case.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}
