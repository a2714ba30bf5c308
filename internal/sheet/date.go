package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/fieldgate/fieldgate/internal/calendar"
)

var (
	timeOfDay = regexp.MustCompile(`(?i)(T|,? +(at )?)\d{1,2}(:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)?| ?[ap]\.?m\.?) ?(Z|UTC|[A-Z]{1,3}T)? ?([+-]\d\d(:?\d\d)?)?$`)
	weekday   = regexp.MustCompile(`^(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`)
	ordinal   = regexp.MustCompile(`(?i)(\d)(st|nd|rd|th)\b( of\b)?`)

	yearFirst  = regexp.MustCompile(`^(\d{4})[-/. ]+(\d{1,2}|\pL{3,})[-/. ]+(\d{1,2})\.?$|^(\d{4})(\d\d)(\d\d)$`)
	yearLast   = regexp.MustCompile(`^(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)\.?$`)
	dayByName  = regexp.MustCompile(`^(\d{1,2})[-/. ]*(\pL{3,})[-/., ]*(\d{4}|\d\d)$`)
	monthNamed = regexp.MustCompile(`^(\pL{3,})[-/. ]*(\d{1,2})[-/., ]+(\d{4}|\d\d)$`)
)

// bareDate drops the weekday and the time. The day stays as it is written, whatever zone the time is in.
func bareDate(written string) string {
	return ordinal.ReplaceAllString(weekday.ReplaceAllString(timeOfDay.ReplaceAllString(written, ""), ""), "$1")
}

func orderShownBy(written string) DateOrder {
	parts := yearLast.FindStringSubmatch(bareDate(written))
	switch {
	case parts == nil:
	case whole(parts[1]) > 12 && whole(parts[2]) <= 12:
		return DayFirst
	case whole(parts[2]) > 12 && whole(parts[1]) <= 12:
		return MonthFirst
	}
	return ""
}

// Date returns a cell that must hold a day.
func (r Row) Date(column string) (calendar.Date, error) {
	c := r.cell(column)
	if c.text == "" {
		return "", r.Problem(column, "The date is missing.")
	}
	if serial, isSerial := r.table.serial(c); isSerial {
		if at, err := excelize.ExcelDateToTime(serial, r.table.from1904); err == nil {
			return calendar.Of(at, time.UTC), nil
		}
	}
	if len(c.text) == 5 && whole(c.text) > 0 {
		return "", r.Problem(column, "%s looks like a spreadsheet's count of days. Format the column as dates, and save the file again.", quote(c.text))
	}
	var year, month, day, how string
	written := bareDate(c.text)
	if parts := yearFirst.FindStringSubmatch(written); parts != nil {
		year, month, day = parts[1]+parts[4], parts[2]+parts[5], parts[3]+parts[6]
	} else if parts := dayByName.FindStringSubmatch(written); parts != nil {
		day, month, year = parts[1], parts[2], parts[3]
	} else if parts := monthNamed.FindStringSubmatch(written); parts != nil {
		month, day, year = parts[1], parts[2], parts[3]
	} else if parts := yearLast.FindStringSubmatch(written); parts != nil {
		day, month, year = parts[1], parts[2], parts[3]
		switch order := r.table.options.DateOrder; {
		case order == MonthFirst:
			day, month, how = month, day, " with the month first, as this file is read"
		case order == DayFirst:
			how = " with the day first, as this file is read"
		case whole(day) != whole(month) && whole(day) <= 12:
			problem := r.Problem(column, "%s could have the day or the month first, and no date in the file settles it. Say which with the date order option.", quote(c.text))
			problem.Option = "dateOrder"
			return "", problem
		}
	}
	date, err := calendar.Parse(fmt.Sprintf("%04d-%02d-%02d", fullYear(year), monthNumber(month), whole(day)))
	if err != nil || fullYear(year) < 1900 {
		return "", r.Problem(column, "%s is not a date%s. Write it like 2026-03-31.", quote(c.text), how)
	}
	return date, nil
}

// serial returns a workbook's count of days, if that is what the cell holds: one from 1927 to 2173.
func (t *Table) serial(c cell) (float64, bool) {
	days, _ := strconv.ParseFloat(c.text, 64)
	if c.number != nil {
		days = *c.number
	}
	return days, !t.delimited && days >= 10_000 && days < 100_000
}

func whole(digits string) int {
	number, _ := strconv.Atoi(digits)
	return number
}

func fullYear(digits string) int {
	if short, err := time.Parse("06", digits); err == nil {
		return short.Year()
	}
	return whole(digits)
}

func monthNumber(written string) int {
	for month := time.January; month <= time.December && len(written) >= 3; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), strings.ToLower(written)) {
			return int(month)
		}
	}
	return whole(written)
}

// Span returns the first and last day in a column, or nil where no cell holds one.
func (t *Table) Span(column string) (first, last *calendar.Date) {
	for _, row := range t.Rows {
		if date, err := row.Date(column); err == nil {
			first, last = new(min(date, *cmp.Or(first, &date))), new(max(date, *cmp.Or(last, &date)))
		}
	}
	return first, last
}
