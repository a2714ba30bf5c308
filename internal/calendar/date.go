// Package calendar holds calendar days, which have no time zone.
package calendar

import (
	"fmt"
	"time"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Date is a day written YYYY-MM-DD, so that its text sorts as its time does.
type Date string

// Parse accepts a day that exists.
func Parse(written string) (Date, error) {
	if _, err := time.Parse(time.DateOnly, written); err != nil {
		return "", fmt.Errorf("%q is not a date written YYYY-MM-DD", text.Clip(written, 40))
	}
	return Date(written), nil
}

// Of returns the day on which an instant falls in a time zone.
func Of(at time.Time, zone *time.Location) Date { return Date(at.In(zone).Format(time.DateOnly)) }

// Parts returns the year, month and day.
func (d Date) Parts() (int, time.Month, int) {
	midnight, _ := time.Parse(time.DateOnly, string(d))
	return midnight.Date()
}

// Words writes the day for people, as in 2 January 2006.
func (d Date) Words() string {
	year, month, day := d.Parts()
	return fmt.Sprintf("%d %s %d", day, month, year)
}
