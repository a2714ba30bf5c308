package bank

import (
	"regexp"

	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

const directionColumn = "debit/credit"

// The words, folded, by which a bank marks a row as money out or in.
var (
	meansOut = regexp.MustCompile(`^(dr?|db|dbit|out|s|soll|af|fee|debitcard)$|debit$|withdrawal`)
	meansIn  = regexp.MustCompile(`^(cr?|crdt|in|h|haben|bij|interest)$|credit$|deposit`)
)

// signs is how one file tells money out from money in.
type signs struct {
	twoColumns bool
	// minus and plain count the amounts that a column or a word marks as money out, by whether they have a minus too.
	minus, plain int
	// anyMinus and anyIn say whether some amount has a minus, and whether some row is marked as money in.
	anyMinus, anyIn bool
}

func signsOf(table *sheet.Table) signs {
	s, out := signs{twoColumns: table.Has("debit") && table.Has("credit")}, "amount"
	if s.twoColumns {
		out = "debit"
	}
	for _, row := range table.Rows {
		amount, _ := row.Amount(out)
		word := sheet.Fold(row.Text(directionColumn))
		s.anyMinus, s.anyIn = s.anyMinus || amount < 0, s.anyIn || meansIn.MatchString(word) || row.MarkedCredit("amount")
		switch marked := s.twoColumns || meansOut.MatchString(word); {
		case marked && amount < 0:
			s.minus++
		case marked && amount > 0:
			s.plain++
		}
	}
	return s
}

// amountIn is above zero for money in.
func (s signs) amountIn(row sheet.Row) (money.Amount, error) {
	if s.twoColumns {
		return s.net(row)
	}
	amount, err := row.Amount("amount")
	switch word := sheet.Fold(row.Text(directionColumn)); {
	case err != nil || amount == 0:
		return 0, err
	case meansOut.MatchString(word):
		return s.out(row, "amount", amount)
	case meansIn.MatchString(word), row.MarkedCredit("amount"), s.anyMinus && s.plain <= s.minus:
	case word != "":
		return 0, row.Problem(directionColumn, "The amounts have no signs, and this does not say which way the money went. Write debit or credit.")
	case s.anyIn && s.plain == 0:
		return 0, row.Problem("amount", "Only credits are marked in this file. Mark money out too, with a minus or DR.")
	}
	return amount, nil
}

// out reads an amount that is marked as money out. One whose sign differs from most such was given back.
func (s signs) out(row sheet.Row, column string, amount money.Amount) (money.Amount, error) {
	switch {
	case s.minus > s.plain:
		return amount, nil
	case s.minus == s.plain && amount != 0:
		return 0, row.Problem(column, "As many debits have a minus as have none, so it is unclear which were given back. Enter those as credits.")
	}
	return -amount, nil
}

func (s signs) net(row sheet.Row) (net money.Amount, err error) {
	if !row.HasAmount("debit") && !row.HasAmount("credit") {
		return 0, row.Problem("debit", "The row has neither a debit nor a credit.")
	}
	if row.HasAmount("debit") {
		if net, err = row.Amount("debit"); err == nil {
			net, err = s.out(row, "debit", net)
		}
	}
	if err != nil || !row.HasAmount("credit") {
		return net, err
	}
	credit, err := row.Amount("credit")
	return net + credit, err
}
