package giving

import (
	"cmp"
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/ent/recurringgift"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// CreateRecurring starts a recurring gift.
func CreateRecurring(ctx context.Context, input model.CreateRecurringGiftInput) (*ent.RecurringGift, error) {
	start := cmp.Or(rows.Value(input.StartsOn.Value()), review.Today(ctx))
	if start < "1900" || start > "9000" {
		return nil, fault.Invalidf("startsOn", "The year %s looks like a slip.", start[:4])
	}
	if err := cmp.Or(checkAmount("amount", &input.Amount), checkOwnMethod(ctx, input.DonorID, input.PaymentMethodID.Value())); err != nil {
		return nil, err
	}
	return ent.FromContext(ctx).RecurringGift.Create().SetDonorID(input.DonorID).SetAmount(input.Amount).SetFrequency(input.Frequency).
		SetStartsOn(start).SetNillablePaymentMethodID(input.PaymentMethodID.Value()).Save(ctx)
}

func checkOwnMethod(ctx context.Context, donorID string, methodID *string) error {
	if methodID == nil {
		return nil
	}
	method, err := rows.Referenced[*ent.PaymentMethod](ctx, *methodID)
	if err == nil && method.DonorID != donorID {
		attempt := fault.Attempt{Action: policy.Reference, Subject: ent.TypePaymentMethod, SubjectID: *methodID}
		return fault.Refused(attempt, "That payment method belongs to another donor record.").On("paymentMethodId")
	}
	return err
}

// UpdateRecurring changes, pauses, resumes or cancels a recurring gift.
func UpdateRecurring(ctx context.Context, id string, input model.UpdateRecurringGiftInput) (*ent.RecurringGift, error) {
	held, err := rows.Hold[*ent.RecurringGift](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if held.Status == recurringgift.StatusCANCELLED {
		return nil, fault.New(fault.Conflict, "This recurring gift is cancelled. Start a new one instead.")
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.PaymentMethodID, m.SetPaymentMethodID, m.ClearPaymentMethodID)
	if err := cmp.Or(
		rows.Required("amount", input.Amount, m.SetAmount), checkAmount("amount", input.Amount.Value()),
		rows.Required("frequency", input.Frequency, m.SetFrequency), rows.Required("status", input.Status, m.SetStatus),
		checkOwnMethod(ctx, held.DonorID, input.PaymentMethodID.Value()),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

// RecordInstalment records one payment of a recurring gift.
func RecordInstalment(ctx context.Context, id string, date *calendar.Date, method donation.Method, reference *string) (*ent.Donation, error) {
	promise, err := rows.Locked[*ent.RecurringGift](ctx, id)
	if err != nil {
		return nil, err
	}
	if promise.Status != recurringgift.StatusACTIVE {
		return nil, fault.New(fault.Conflict, "This recurring gift is not active. Record what arrived as a single gift.")
	}
	on := cmp.Or(rows.Value(date), review.Today(ctx))
	if on < promise.StartsOn {
		return nil, fault.Invalidf("date", "This recurring gift starts on %s. Record an earlier payment as a single gift.", promise.StartsOn.Words())
	}
	if recorded, err := kept(ctx).Equal("recurringGiftId", id).OnDays("date", &on, &on).Count(); err != nil {
		return nil, err
	} else if recorded > 0 {
		return nil, fault.New(fault.Conflict, "The instalment of %s is recorded already.", on.Words()).On("date")
	}
	return receive(ctx, ent.FromContext(ctx).Donation.Create().SetDonorID(promise.DonorID).SetRecurringGiftID(id).
		SetAmount(promise.Amount).SetDate(on).SetMethod(method).SetNillableReference(reference))
}

// NextOn returns the day that an active recurring gift is next due, or nil.
func NextOn(ctx context.Context, promise *ent.RecurringGift) (*calendar.Date, error) {
	if promise.Status != recurringgift.StatusACTIVE {
		return nil, nil
	}
	today := review.Today(ctx)
	next := dueFrom(promise, today, false)
	if next != today {
		return &next, nil
	}
	// No instalment is dated later than today, so only today's can be paid already.
	paid, err := guard.Computed(ctx, promise, "paid today", func(ids []string) (map[string]bool, error) {
		const column = "recurringGiftId"
		among := policy.OneOf(guard.SubjectOf(ctx, &ent.Donation{}).Column(column), ids...)
		totals, err := kept(ctx).Where(column, among).OnDays("date", &today, &today).Totals("amount", rows.Grouping{Column: column})
		paid := map[string]bool{}
		for _, total := range totals {
			paid[total.Key] = true
		}
		return paid, err
	})
	return new(dueFrom(promise, today, paid)), err
}

var monthsApart = map[recurringgift.Frequency]int{recurringgift.FrequencyMONTHLY: 1, recurringgift.FrequencyQUARTERLY: 3, recurringgift.FrequencyYEARLY: 12}

// dueFrom counts each day from the start, so that the 31st comes back after a shorter month.
func dueFrom(promise *ent.RecurringGift, from calendar.Date, paid bool) calendar.Date {
	year, month, day := promise.StartsOn.Parts()
	for n := 0; ; n++ {
		at := time.Date(year, month, day+7*n, 0, 0, 0, 0, time.UTC)
		if months := monthsApart[promise.Frequency]; months > 0 {
			last := time.Date(year, month+time.Month(n*months+1), 0, 0, 0, 0, 0, time.UTC)
			at = last.AddDate(0, 0, min(0, day-last.Day()))
		}
		if due := calendar.Of(at, time.UTC); due > from || due == from && !paid {
			return due
		}
	}
}
