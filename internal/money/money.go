// Package money holds exact amounts, as integers of a currency's smallest unit.
package money

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fieldgate/fieldgate/internal/text"
)

// Amount counts hundredths.
type Amount int64

// Twelve digits leave room to add up some 90,000 of the largest amounts, and far more of any real ones.
var written = regexp.MustCompile(`^(-?)(\d{1,12})(?:\.(\d{1,2})0*)?$`)

// Parse reads a decimal such as 12.50. It never rounds.
func Parse(decimal string) (Amount, error) {
	parts := written.FindStringSubmatch(strings.TrimSpace(decimal))
	if parts == nil {
		return 0, fmt.Errorf("%q is not an amount such as 12.50, with at most 12 digits and two decimals", text.Clip(decimal, 40))
	}
	hundredths, err := strconv.ParseInt(parts[1]+parts[2]+(parts[3] + "00")[:2], 10, 64)
	return Amount(hundredths), err
}

// String writes the amount with two decimals.
func (a Amount) String() string {
	sign, size := "", uint64(a)
	if a < 0 {
		sign, size = "-", -size
	}
	return fmt.Sprintf("%s%d.%02d", sign, size/100, size%100)
}
