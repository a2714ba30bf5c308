package sheet_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

var layout = sheet.Layout{
	Columns: []sheet.Column{
		{Name: "name", Also: []string{"full name"}}, {Name: "phone"}, {Name: "date", Kind: sheet.Dates}, {Name: "amount", Kind: sheet.Amounts},
	},
	Needs: [][]string{{"name"}},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// read returns a line for each row, or the first error.
func read(content string, options sheet.Options) string {
	table, err := sheet.Read(sheet.File{Content: []byte(content)}, layout, options)
	if err != nil {
		return err.Error()
	}
	var lines []string
	for _, row := range table.Rows {
		phone, phoneErr := row.Digits("phone")
		date, dateErr := row.Date("date")
		amount, amountErr := row.Amount("amount")
		for _, err := range []error{row.Check(), phoneErr, dateErr, amountErr} {
			if err != nil {
				return err.Error()
			}
		}
		lines = append(lines, fmt.Sprint(row.Line("name"), "|", phone, "|", date, "|", amount))
	}
	return strings.Join(lines, "\n")
}

func workbook(from1904 bool, worksheets ...string) string {
	book := excelize.NewFile()
	must(0, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	for _, name := range worksheets {
		must(book.NewSheet(name))
		must(0, book.SetSheetRow(name, "B2", &[]any{"Gifts"}))
		must(0, book.SetSheetRow(name, "B4", &[]any{"Name", "Phone", "Date", "Amount"}))
		must(0, book.SetSheetRow(name, "B5", &[]any{"Zoë Müller", 470012, time.Date(2026, 4, 3, 15, 0, 0, 0, time.UTC), 1250.5}))
		must(0, book.SetSheetRow(name, "B7", &[]any{"Lee, Jo", "0123", "2026-04-13", -7.000000000000001}))
		must(0, book.SetCellStyle(name, "C5", "C5", must(book.NewStyle(&excelize.Style{CustomNumFmt: new("00000000")}))))
		must(0, book.SetCellStyle(name, "E5", "E5", must(book.NewStyle(&excelize.Style{NumFmt: 3}))))
	}
	return must(book.WriteToBuffer()).String()
}

// amounts is a workbook with a row for each value, whose numbers have a format unless it is "".
func amounts(format string, values ...any) string {
	book := excelize.NewFile()
	must(0, book.SetSheetRow("Sheet1", "A1", &[]any{"name", "date", "amount"}))
	for i, value := range values {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &[]any{"A", "2026-01-01", value}))
	}
	if format != "" {
		must(0, book.SetCellStyle("Sheet1", "C2", "C9", must(book.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
	}
	return must(book.WriteToBuffer()).String()
}

const (
	clean = "name,phone,date,amount\nZoë Müller,00470012,2026-04-03,1250.50\n\"Lee, Jo\",0123,2026-04-13,-7\n"
	right = "Zoë Müller|00470012|2026-04-03|1250.50\nLee, Jo|0123|2026-04-13|-7.00"
)

func TestEveryFormOfAFileReadsAlike(t *testing.T) {
	for name, content := range map[string]string{
		"clean":                clean,
		"Windows":              "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":               must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"Windows-1252":         must(charmap.Windows1252.NewEncoder().String(clean)),
		"title":                "Gifts; spring, 2026\n\n,,,\n" + clean + ",,,\nTotal,,,1243.50\n",
		"semicolons":           "sep=;\n AMOUNT (EUR) ;Date;Full_Name;Phone:\n1.250,50 €;03.04.2026;Zoë Müller;=\"00470012\"\n\n7,00-;13.04.26;Lee, Jo;'0123\n",
		"tabs":                 "name\tunread\tphone\tdate\tamount\nZoë Müller\t\t00470012\t4/3/2026 2:00 PM\t$1,250.50\nLee, Jo\t\t0123\t4/13/2026\t($7.00)\n",
		"words":                "name|phone|date|amount\nZoë Müller|00470012|Friday, April 3rd, 2026|1\u00A0250,5\nLee, Jo|0123|13-Apr-26|7 DR\n",
		"title of one heading": "Name\n" + clean + "Totals for April,,,1243.50\n",
		"Markdown":             "```csv\n" + clean + "```\n",
		"spelt out":            "name;phone;date;amount\nZoë Müller;00470012;2026-04-03 10:00:00 EST;$1,250.50 USD\nLee, Jo;0123;4/13/2026 3 PM;7.00 Debit\n",
		"workbook":             workbook(false, "Spring"),
		"from 1904":            workbook(true, "Spring"),
	} {
		if got := read(content, sheet.Options{}); got != right {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	const head = "name;date;amount;phone\n"
	for _, c := range []struct {
		content string
		options sheet.Options
		want    string
	}{
		{head + "A;03/04/2026;1", sheet.Options{}, "Row 2, date: “03/04/2026” could have the day or the month first"},
		{head + "A;03/04/2026;1", sheet.Options{DateOrder: sheet.MonthFirst}, "A||2026-03-04|1.00"},
		{head + "A;13/04/2026;1\nB;04/13/2026;1", sheet.Options{}, "Row 3, date: “04/13/2026” is not a date with the day first"},
		{head + "A;2026-02-30;1", sheet.Options{}, "Row 2, date: “2026-02-30” is not a date"},
		{head + "A;2026-01-01;1.250", sheet.Options{}, "Row 2, amount: In “1.250” the mark could"},
		{head + "A;2026-01-01;1.250", sheet.Options{DecimalMark: sheet.Comma}, "A||2026-01-01|1250.00"},
		{head + "A;2026-01-01;1.50\nB;2026-01-01;2,50", sheet.Options{}, "Row 3, amount: “2,50” does not have a decimal point"},
		{head + "A;2026-01-01;0.125", sheet.Options{}, "Row 2, amount: “0.125” is not an amount"},
		{head + "A;2026-01-01;$1\nB;2026-01-01;€1", sheet.Options{}, "Row 3, amount: “€1” is in another currency"},
		{head + "A;2026-01-01;1;4.79123E+11", sheet.Options{}, "Row 2, phone: A spreadsheet has rounded"},
		{"Title\n\n" + head + "\"A\nB\";2026-01-01;1\n\nC;soon;1", sheet.Options{}, "Row 6, date:"},
		{head + "\"A;2026-01-01;1\nB;2026-01-01;1\n", sheet.Options{}, "Row 2: A quotation mark"},
		{"name,date,amount\nA,2026-01-01,1,250.00", sheet.Options{}, "Row 2: This row has 4 cells"},
		{head + "Zoë;2026-01-01;1\nZo\xEB;2026-01-01;1", sheet.Options{}, "Row 2: “ZoÃ«” has garbled letters"},
		{head + "Jos\xA8\xA6;2026-01-01;1", sheet.Options{}, "Row 2: “Jos¨¦” has garbled letters"},
		{head + "\xC8\xE2\xE0\xED\xEE\xE2;2026-01-01;1", sheet.Options{}, "Row 2: “Èâàíîâ” has garbled letters"},
		{head + "A;46085;1", sheet.Options{}, "Row 2, date: “46085” looks like a spreadsheet's count of days"},
		{head + "A;２０２６－０１－０１;1.25050E+03", sheet.Options{}, "A||2026-01-01|1250.50"},
		{head + "A;2026-01-01;1.25E+03", sheet.Options{}, "Row 2, amount: “1.25E+03” is not an amount"},
		{head + "2\xBA\xAA;2026-01-01;1", sheet.Options{}, "2ºª||"},
		{head + "A;2026-01-01;$1 USD\nB;2026-01-01;$1 CAD", sheet.Options{}, "Row 3, amount: “$1 CAD” is in another currency"},
		{amounts("", "10,50", 12.5), sheet.Options{}, "A||2026-01-01|10.50\nA||2026-01-01|12.50"},
		{amounts("", "10,50", 12.125), sheet.Options{}, "Row 3, amount: “12.125” is not an amount"},
		{amounts("", "10,50", "1.250"), sheet.Options{}, "A||2026-01-01|10.50\nA||2026-01-01|1250.00"},
		{amounts(`#,##0.00 "DR"`, 500), sheet.Options{}, "A||2026-01-01|-500.00"},
		{amounts(`"€"0.00`, "$1", 20), sheet.Options{}, "Row 3, amount: “€20.00” is in another currency"},
		{"date,amount\n", sheet.Options{}, "Row 1, name: No column is headed name"},
		{"name,Name\n", sheet.Options{}, "Row 1, name: Two columns"},
		{workbook(false, "Spring", "Autumn"), sheet.Options{}, "The worksheets Spring and Autumn could each be meant"},
		{workbook(false, "Spring", "Autumn"), sheet.Options{Worksheet: "autumn"}, right},
		{"PK\x03\x04 cut short", sheet.Options{}, "This is not an .xlsx workbook"},
	} {
		if got := read(c.content, c.options); !strings.HasPrefix(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: sheet.MaxUnpacked + 1}))
	must(0, archive.Close())
	for name, content := range map[string]string{
		"size": strings.Repeat(" ", sheet.MaxFile+1), "unpacked": bomb.String(),
		"rows": "name\n" + strings.Repeat("A\n", sheet.MaxRows+1), "columns": "name" + strings.Repeat(",a", sheet.MaxColumns),
	} {
		if _, err := sheet.Read(sheet.File{Content: []byte(content)}, layout, sheet.Options{}); !fault.Is(err, fault.LimitExceeded) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if table := must(sheet.Read(sheet.File{Content: []byte("name\n" + strings.Repeat("A\n", sheet.MaxRows))}, layout, sheet.Options{})); len(table.Rows) != sheet.MaxRows {
		t.Errorf("at the limit, got %d rows", len(table.Rows))
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{clean, workbook(false, "Spring"), "name;date;amount\n\"A\"\"\";3 Apr 26;(1.250,5)\n", "\xFF\xFEn\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		table, err := sheet.Read(sheet.File{Content: content}, layout, sheet.Options{})
		if _, isPlaced := errors.AsType[*sheet.Problem](err); err != nil {
			if !isPlaced && fault.Is(err, fault.Internal) {
				t.Fatalf("an error that cannot be shown: %v", err)
			}
			return
		}
		previous := 0
		for _, row := range table.Rows {
			if row.Number() <= previous {
				t.Fatalf("row %d follows row %d", row.Number(), previous)
			}
			previous = row.Number()
			date, dateErr := row.Date("date")
			amount, amountErr := row.Amount("amount")
			want := fmt.Sprint("A||", date, "|", amount)
			if got := read(fmt.Sprint("name,date,amount\nA,", date, ",", amount), sheet.Options{}); dateErr == nil && amountErr == nil && got != want {
				t.Fatalf("written out and read again, %q is %q", want, got)
			}
		}
	})
}
