package scalar

import (
	"encoding/json"
	"fmt"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
)

// MarshalMoney writes an amount as a decimal string.
func MarshalMoney(amount money.Amount) graphql.Marshaler {
	return graphql.MarshalString(amount.String())
}

// UnmarshalMoney reads a decimal string, or a number whose digits are still as they were written.
func UnmarshalMoney(value any) (money.Amount, error) {
	switch value.(type) {
	case string, json.Number, int64:
	default:
		return 0, fault.New(fault.Invalid, `Write an amount as a string, such as "12.50", so that it stays exact.`)
	}
	amount, err := money.Parse(fmt.Sprint(value))
	if err != nil {
		return 0, fault.New(fault.Invalid, "%s.", err)
	}
	return amount, nil
}
