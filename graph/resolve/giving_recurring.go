package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/ent/recurringgift"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type recurringGiftFields struct{}

func (Root) RecurringGift() generated.RecurringGiftResolver { return recurringGiftFields{} }

func (recurringGiftFields) NextOn(ctx context.Context, g *ent.RecurringGift) (*calendar.Date, error) {
	return giving.NextOn(ctx, g)
}

func (query) PaymentMethod(ctx context.Context, id string) (*ent.PaymentMethod, error) {
	return rows.Get[*ent.PaymentMethod](ctx, id)
}

func (query) PaymentMethods(ctx context.Context, first *int, after, donorID *string) (*model.PaymentMethodConnection, error) {
	return rows.From[*ent.PaymentMethod](ctx).Equal("donorId", donorID).Page(first, after, rows.Newest)
}

func (query) RecurringGift(ctx context.Context, id string) (*ent.RecurringGift, error) {
	return rows.Get[*ent.RecurringGift](ctx, id)
}

func (query) RecurringGifts(ctx context.Context, first *int, after, donorID *string, status *recurringgift.Status) (*model.RecurringGiftConnection, error) {
	return rows.From[*ent.RecurringGift](ctx).Equal("donorId", donorID).Equal("status", status).Page(first, after, rows.Newest)
}

func (mutation) AddPaymentMethod(ctx context.Context, input model.AddPaymentMethodInput) (*ent.PaymentMethod, error) {
	return giving.AddPaymentMethod(ctx, input)
}

func (mutation) UpdatePaymentMethod(ctx context.Context, id string, input model.UpdatePaymentMethodInput) (*ent.PaymentMethod, error) {
	return giving.UpdatePaymentMethod(ctx, id, input)
}

func (mutation) DeletePaymentMethod(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.PaymentMethod](ctx, id)
}

func (mutation) CreateRecurringGift(ctx context.Context, input model.CreateRecurringGiftInput) (*ent.RecurringGift, error) {
	return giving.CreateRecurring(ctx, input)
}

func (mutation) UpdateRecurringGift(ctx context.Context, id string, input model.UpdateRecurringGiftInput) (*ent.RecurringGift, error) {
	return giving.UpdateRecurring(ctx, id, input)
}

func (mutation) DeleteRecurringGift(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.RecurringGift](ctx, id)
}

func (mutation) RecordInstalment(ctx context.Context, recurringGiftID string, date *calendar.Date, method donation.Method, reference *string) (*ent.Donation, error) {
	return giving.RecordInstalment(ctx, recurringGiftID, date, method, reference)
}
