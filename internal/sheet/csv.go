package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/fieldgate/fieldgate/internal/text"
)

var (
	// Excel hides such a first line, so it has no row number.
	separatorHint = regexp.MustCompile(`^(?i)"?sep=."?\n`)
	// What is left of a letter that was lost, or of UTF-8 that was taken for Windows-1252.
	garbled = regexp.MustCompile(`[\x{FFFD}\x{80}-\x{9F}]|Ã[\x{A1}-\x{BF}]|â€`)
	// What another code page looks like in Windows-1252: more accents or signs in a row than a Western language has.
	foreign = regexp.MustCompile(`[\x{A1}-\x{FF}]{5}|[\x{A1}-\x{A9}\x{AB}-\x{B9}\x{BB}-\x{BF}][\x{A1}-\x{BF}]|[ªº][\x{A1}-\x{A9}\x{AB}-\x{B9}\x{BB}-\x{BF}]|\pL[¹³¨¦¥£¤¶¼¾±]\pL`)
)

func readCSV(content []byte, layout Layout, _ Options) (grid, error) {
	decoded, err := text.Decode(content)
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 {
		return grid{}, unreadable("This is neither text nor a workbook.")
	}
	decoded = decoded[len(separatorHint.Find(decoded)):]
	separator, best := ',', 0
	for _, candidate := range ",;\t|" {
		top, _ := split(decoded, candidate, true, maxHeaderDepth)
		if found := layout.findHeader(top); len(found.places) > best {
			separator, best = candidate, len(found.places)
		}
	}
	found, err := split(decoded, separator, false, -1)
	if errors.Is(err, csv.ErrBareQuote) {
		found, err = split(decoded, separator, true, -1)
	}
	// Only UTF-16 has zero bytes.
	if err == nil && !utf8.Valid(content) && bytes.IndexByte(content, 0) < 0 {
		found.assumed, err = true, checkWestern(found)
	}
	return found, err
}

func checkWestern(g grid) error {
	for _, r := range g.records {
		for _, c := range r.cells {
			if foreign.MatchString(c.text) {
				return garbledAt(r.number, c.text)
			}
		}
	}
	return nil
}

func garbledAt(row int, written string) error {
	return &Problem{Row: row, Message: quote(written) + " has garbled letters, so the file's encoding is mixed or unknown. Save it as CSV in UTF-8."}
}

// split reads so many rows, or with -1 all. If lax, a cell that is not quoted may hold quotes, as in 5" nails.
func split(content []byte, separator rune, lax bool, most int) (grid, error) {
	reader := csv.NewReader(bytes.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, lax, separator != '\t'
	found := grid{delimited: true}
	// A line end within a cell starts no row.
	for within := 0; len(found.records) != most; {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if broken, ok := errors.AsType[*csv.ParseError](err); ok && errors.Is(err, csv.ErrQuote) {
			return found, unclosedQuote(broken.StartLine - within)
		}
		if err != nil {
			return found, err
		}
		line, _ := reader.FieldPos(0)
		number, cells := line-within, make([]cell, min(len(fields), 2*MaxColumns))
		for i := range cells {
			within += strings.Count(fields[i], "\n")
			cells[i].text = tidy(fields[i])
			switch {
			case most >= 0:
			case lax && strings.Contains(fields[i], "\n") && strings.ContainsRune(fields[i], separator):
				return found, unclosedQuote(number)
			case garbled.MatchString(fields[i]):
				return found, garbledAt(number, fields[i])
			}
		}
		if err := found.add(number, cells); err != nil {
			return found, err
		}
	}
	return found, nil
}

func unclosedQuote(row int) error {
	return &Problem{Row: row, Message: `A quotation mark (") opens a cell here and does not close it. Remove it, or save the file again from a spreadsheet.`}
}

func quote(written string) string { return "“" + text.Clip(written, 40) + "”" }
