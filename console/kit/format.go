package kit

import (
	"strconv"
	"strings"
	"time"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Cell is a value as it is shown.
type Cell struct {
	Text, Href string
	// Note is a second, quieter line.
	Note string
	// Tone makes it a badge.
	Tone Tone
	// Exact is what a CSV file gets, where that differs from Text. A Numeric one is set flush right.
	Exact           string
	Numeric, Strong bool
	// Unbroken text stays on one line.
	Unbroken bool
}

// Template implements Block.
func (Cell) Template() string { return "cell" }

// Format turns a value that is not null into a cell.
type Format func(p *Page, value Record) Cell

// Show formats the value at a path of a record. A nil format shows it as it is.
func (p *Page) Show(record Record, path string, format Format) Cell {
	switch {
	case !record.Has(path):
		return Cell{}
	case format == nil:
		return Cell{Text: record.Text(path)}
	}
	return format(p, record.At(path))
}

// Words spells an enum's value or a field's name for people.
func Words(name string) string { return text.Capitalize(text.Words(name)) }

// AsWords formats an enum's value.
func AsWords(_ *Page, value Record) Cell { return Cell{Text: Words(value.Text(""))} }

var tones = map[string]Tone{
	"APPROVED": Good, "PUBLISHED": Good, "SUBMITTED": Good, "ACTIVE": Good, "SENT": Good, "ALLOW": Good, "COMPLETED": Good,
	"PENDING": Waiting, "DRAFT": Waiting, "IN_PROGRESS": Waiting, "PAUSED": Waiting, "OPEN": Waiting,
	"REJECTED": Bad, "DENY": Bad, "OVERDUE": Bad,
}

// AsStatus formats an enum's value as a badge.
func AsStatus(_ *Page, value Record) Cell {
	tone, known := tones[value.Text("")]
	if !known {
		tone = Plain
	}
	return Cell{Text: Words(value.Text("")), Tone: tone}
}

// AsRole formats a role by its label.
func AsRole(p *Page, value Record) Cell { return Cell{Text: p.RoleLabel(value.Text(""))} }

// AsYesNo formats a Boolean.
func AsYesNo(_ *Page, value Record) Cell {
	if value.Bool("") {
		return Cell{Text: "Yes"}
	}
	return Cell{Text: "No"}
}

// AsDate formats a day, or the day of an instant.
func AsDate(p *Page, value Record) Cell {
	day, err := time.Parse(time.DateOnly, value.Text(""))
	if err != nil {
		day = p.instant(value)
	}
	return Cell{Text: day.Format("2 Jan 2006"), Exact: day.Format(time.DateOnly), Unbroken: true}
}

// AsTime formats an instant in the policy's time zone.
func AsTime(p *Page, value Record) Cell {
	at := p.instant(value)
	return Cell{Text: at.Format("2 Jan 2006, 15:04"), Exact: at.Format(time.RFC3339), Unbroken: true}
}

func (p *Page) instant(value Record) time.Time {
	at, _ := time.Parse(time.RFC3339, value.Text(""))
	return at.In(p.Policy().Settings.TimeZone)
}

// AsNumber formats a number, or an amount of money, with its thousands set apart. It does not round.
func AsNumber(_ *Page, value Record) Cell {
	return Cell{Text: Grouped(value.Text("")), Exact: value.Text(""), Numeric: true}
}

// AsDecimal formats a number to one decimal place.
func AsDecimal(_ *Page, value Record) Cell {
	return Cell{Text: strconv.FormatFloat(value.Float(""), 'f', 1, 64), Exact: value.Text(""), Numeric: true}
}

// Grouped sets apart the thousands of a decimal number.
func Grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if negative {
		return "−" + digits
	}
	return digits
}

// RoleLabel returns a role's name for people.
func (p *Page) RoleLabel(role string) string {
	for _, info := range p.roles {
		if info.Text("role") == role {
			return info.Text("label")
		}
	}
	return Words(role)
}

// Now returns the server's time in the policy's time zone.
func (p *Page) Now() time.Time { return p.site.Now().In(p.Policy().Settings.TimeZone) }

// Today returns the day as a date field takes it.
func (p *Page) Today() string { return p.Now().Format(time.DateOnly) }
