package giving

import (
	"cmp"
	"context"
	"regexp"
	"strings"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

var (
	// The shortest card numbers have twelve digits. One with a slip in it is still a secret, so the check digit is not asked.
	cardNumber = regexp.MustCompile(`(\p{Nd}[^\p{L}\p{Nd}]*){12}`)
	asOnACard  = regexp.MustCompile(`^\s*[2-6]\d{3}([ -]\d{4}[ -]\d{4}[ -]\d{4}|[ -]\d{6}[ -]\d{5})\s*$`)
	// Providers' references often hold a UUID or a date, whose digits are no card's.
	uuidOrDate = regexp.MustCompile(`(?i)\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b|\b20\d\d-[01]\d-[0-3]\d\b`)
	fourDigits = regexp.MustCompile(`^[0-9]{4}$`)
)

func refuseCardNumber(field string, value *string) error {
	if cardNumber.MatchString(uuidOrDate.ReplaceAllString(rows.Value(value), "x")) {
		return fault.Invalidf(field, "That looks like a card number, which must never be stored here. Nothing was saved.")
	}
	return nil
}

func checkPaymentMethod(brand, lastFour, reference *string) error {
	err := cmp.Or(refuseCardNumber("brand", brand), refuseCardNumber("lastFour", lastFour), refuseCardNumber("providerReference", reference))
	if err == nil && lastFour != nil && !fourDigits.MatchString(strings.TrimSpace(*lastFour)) {
		return fault.Invalidf("lastFour", "Give the last four digits, and no more.")
	}
	return err
}

// AddPaymentMethod notes a way to pay.
func AddPaymentMethod(ctx context.Context, input model.AddPaymentMethodInput) (*ent.PaymentMethod, error) {
	if err := checkPaymentMethod(&input.Brand, &input.LastFour, input.ProviderReference.Value()); err != nil {
		return nil, err
	}
	return ent.FromContext(ctx).PaymentMethod.Create().SetDonorID(input.DonorID).SetBrand(input.Brand).SetLastFour(input.LastFour).
		SetNillableProviderReference(input.ProviderReference.Value()).Save(ctx)
}

// UpdatePaymentMethod changes a way to pay.
func UpdatePaymentMethod(ctx context.Context, id string, input model.UpdatePaymentMethodInput) (*ent.PaymentMethod, error) {
	held, err := rows.Hold[*ent.PaymentMethod](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.ProviderReference, m.SetProviderReference, m.ClearProviderReference)
	if err := cmp.Or(
		rows.Required("brand", input.Brand, m.SetBrand), rows.Required("lastFour", input.LastFour, m.SetLastFour),
		checkPaymentMethod(input.Brand.Value(), input.LastFour.Value(), input.ProviderReference.Value()),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}
