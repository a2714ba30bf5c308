package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/internal/money"
)

// writtenAmount is an amount taken apart. Its digits still have their marks.
type writtenAmount struct {
	digits, currency string
	// credit marks an amount that says it is one.
	negative, credit bool
}

var (
	amountParts = regexp.MustCompile(`^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?)(\D*)$`)
	currency    = regexp.MustCompile(`(?:US|CA?|AU?|NZ|R)?\p{Sc}|\b(?:[A-Z]{3}\b|(?i:kr)\b\.?)|zł|Kč`)
	lookalikes  = strings.NewReplacer("−", "-", "–", "-", "’", "'", ",-", "", ".-", "")
	// What may stand before and after the digits once the currency is gone, and whether it makes them negative.
	signs = map[string]bool{
		"|": false, "+|": false, "|+": false, "|CR": false, "|CR.": false, "|CREDIT": false,
		"-|": true, "|-": true, "(|)": true, "|DR": true, "|DR.": true, "|DEBIT": true,
	}

	spelt = map[DecimalMark]*regexp.Regexp{
		Point: regexp.MustCompile(`^(\d*|[1-9]\d{0,2}(?:(?:,\d\d)*|(?:[, ']\d{3})*)[, ']\d{3})(?:\.(\d+))?$`),
		Comma: regexp.MustCompile(`^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d+))?$`),
	}
	grouping = strings.NewReplacer(",", "", ".", "", " ", "", "'", "")
	symbols  = map[string]string{"EUR": "€", "GBP": "£", "USD": "$", "US$": "$"}
)

func splitAmount(written string) (_ writtenAmount, ok bool) {
	parts := amountParts.FindStringSubmatch(lookalikes.Replace(written))
	if parts == nil {
		return writtenAmount{}, false
	}
	around := parts[1] + "|" + parts[3]
	// In $10.00 CAD the code says more than the symbol.
	named := currency.FindString(parts[3])
	if named == "" || currency.FindString(parts[1]) == "" {
		named = currency.FindString(around)
	} else if len(named) == len("CAD") {
		around = currency.ReplaceAllString(parts[1], "") + "|" + parts[3]
	}
	sign := strings.ToUpper(strings.ReplaceAll(strings.Replace(around, named, "", 1), " ", ""))
	negative, ok := signs[sign]
	if symbol, known := symbols[named]; known {
		named = symbol
	}
	return writtenAmount{digits: parts[2], currency: named, negative: negative, credit: strings.HasPrefix(sign, "|CR")}, ok
}

// decimal returns the amount as money.Parse takes it, or "" if it cannot be read with that mark.
func (w writtenAmount) decimal(mark DecimalMark) string {
	parts := spelt[mark].FindStringSubmatch(w.digits)
	if parts == nil {
		return ""
	}
	units := grouping.Replace(parts[1])
	if units == "" {
		units = "0"
	}
	if w.negative {
		units = "-" + units
	}
	return units + "." + parts[2] + "0"
}

// markShown returns the only decimal mark that the amount can be read with, if there is one.
func (w writtenAmount) markShown() DecimalMark {
	switch point, comma := w.decimal(Point), w.decimal(Comma); {
	case point != "" && comma == "", strings.Contains(w.digits, ",") && point != "" && (w.currency == "$" || w.currency == "£"):
		return Point
	case comma != "" && point == "":
		return Comma
	}
	return ""
}

// Currency is a column that a layout with amounts can have. All its rows must then name the same one.
var Currency = Column{Name: "currency", Also: []string{"currency code", "ccy", "valuta"}}

// MarkedCredit reports whether an amount says that it is a credit, as 5.00 CR does.
func (r Row) MarkedCredit(column string) bool {
	written, _ := splitAmount(r.Text(column))
	return written.credit
}

// HasAmount reports whether a cell holds more than nothing, or than the dash that accountants write for it.
func (r Row) HasAmount(column string) bool {
	return strings.Trim(r.Text(column), "-–—$€£ ") != ""
}

// Amount returns a cell that must hold an amount. It never rounds.
func (r Row) Amount(column string) (money.Amount, error) {
	c, mark := r.cell(column), r.table.options.DecimalMark
	written, ok := splitAmount(c.text)
	var decimal string
	switch {
	case !r.HasAmount(column):
		return 0, r.Problem(column, "The amount is missing.")
	case r.Text(Currency.Name) != "" && !strings.EqualFold(r.Text(Currency.Name), r.table.named):
		return 0, r.Problem(Currency.Name, "This row is in %s, and the file's first is in %s.", quote(r.Text(Currency.Name)), quote(r.table.named))
	case ok && written.currency != "" && !strings.EqualFold(written.currency, r.table.currency):
		return 0, r.Problem(column, "%s is in another currency than the file's first amount, which is in %s.", quote(c.text), r.table.currency)
	case c.number != nil && ok && written.negative:
		// A format can show a number as a debit.
		decimal = plain(-math.Abs(*c.number))
	case c.number != nil:
		decimal = plain(*c.number)
	case reachesHundredths(c.text):
		number, _ := strconv.ParseFloat(c.text, 64)
		decimal = plain(number)
	case !ok:
	case mark != "":
		if decimal = written.decimal(mark); decimal == "" && written.markShown() != "" {
			return 0, r.Problem(column, "%s does not have a decimal %s, as this file is read.", quote(c.text), strings.ToLower(string(mark)))
		}
	case written.decimal(Point) != written.decimal(Comma):
		problem := r.Problem(column, "In %s the mark could set off thousands or decimals, and no amount in the file settles it. Say which with the decimal mark option.", quote(c.text))
		problem.Option = "decimalMark"
		return 0, problem
	default:
		decimal = written.decimal(Point)
	}
	amount, err := money.Parse(decimal)
	if err != nil {
		return 0, r.Problem(column, "%s is not an amount such as 1250.50, with at most 12 digits and two decimals.", quote(c.exact()))
	}
	return amount, nil
}

var withExponent = regexp.MustCompile(`^-?\d\.(\d+)[Ee]([+-]?\d{1,2})$`)

// reachesHundredths reports whether a number such as 1.25050E+03 has lost no digit that an amount needs.
func reachesHundredths(written string) bool {
	parts := withExponent.FindStringSubmatch(written)
	return parts != nil && len(parts[1])-whole(parts[2]) >= 2
}

func (c cell) exact() string {
	if c.number != nil {
		return plain(*c.number)
	}
	return c.text
}
