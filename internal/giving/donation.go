package giving

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

const refundVerb = "refund"

// Record notes a gift that has arrived, and posts it.
func Record(ctx context.Context, input model.RecordDonationInput) (*ent.Donation, error) {
	create := ent.FromContext(ctx).Donation.Create().SetDonorID(input.DonorID).SetDate(input.Date).SetAmount(input.Amount).
		SetNillableMethod(input.Method.Value()).SetNillableReference(input.Reference.Value()).SetNillableNotes(input.Notes.Value()).
		SetNillableFundID(input.FundID.Value()).SetNillableAppealID(input.AppealID.Value())
	if appealID := input.AppealID.Value(); appealID != nil && !input.FundID.IsSet() {
		answered, err := rows.Referenced[*ent.Appeal](ctx, *appealID)
		if err != nil {
			return nil, err
		}
		create.SetNillableFundID(answered.FundID)
		ctx = guard.Supplied(ctx, "fundId")
	}
	return receive(ctx, create)
}

func receive(ctx context.Context, create *ent.DonationCreate) (*ent.Donation, error) {
	date, _ := create.Mutation().Date()
	amount, _ := create.Mutation().Amount()
	if err := cmp.Or(checkAmount("amount", &amount), review.CheckPast(ctx, &date)); err != nil {
		return nil, err
	}
	gift, err := create.Save(ctx)
	if err = cmp.Or(err, checkReference(gift)); err != nil {
		return nil, err
	}
	return gift, Post(ctx, gift)
}

func checkAmount(field string, amount *money.Amount) error {
	if amount != nil && *amount <= 0 {
		return fault.Invalidf(field, "The %s must be above zero.", field)
	}
	return nil
}

// checkReference lets other methods have a long number, as a bank's references do, unless it is grouped as on a card.
func checkReference(gift *ent.Donation) error {
	if gift == nil || gift.Method != donation.MethodCARD && !asOnACard.MatchString(rows.Value(gift.Reference)) {
		return nil
	}
	return refuseCardNumber("reference", gift.Reference)
}

func holdUnrefunded(ctx context.Context, action, id string) (*ent.Donation, error) {
	held, err := rows.Hold[*ent.Donation](ctx, action, id)
	if err == nil && held.RefundedOn != nil {
		return nil, fault.New(fault.Conflict, "This gift has been refunded.")
	}
	return held, err
}

// Correct changes a gift, and the books with it.
func Correct(ctx context.Context, id string, input model.CorrectDonationInput) (*ent.Donation, error) {
	before, err := holdUnrefunded(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := before.Update()
	m := update.Mutation()
	rows.Optional(input.Reference, m.SetReference, m.ClearReference)
	rows.Optional(input.Notes, m.SetNotes, m.ClearNotes)
	rows.Optional(input.FundID, m.SetFundID, m.ClearFundID)
	rows.Optional(input.AppealID, m.SetAppealID, m.ClearAppealID)
	if err := cmp.Or(
		rows.Required("date", input.Date, m.SetDate), review.CheckPast(ctx, input.Date.Value()),
		rows.Required("amount", input.Amount, m.SetAmount), checkAmount("amount", input.Amount.Value()),
		rows.Required("method", input.Method, m.SetMethod), rows.Required("donorId", input.DonorID, m.SetDonorID),
	); err != nil {
		return nil, err
	}
	after, err := update.Save(ctx)
	if err = cmp.Or(err, checkReference(after)); err != nil {
		return nil, err
	}
	if after.RecurringGiftID != nil && after.DonorID != before.DonorID {
		return nil, fault.New(fault.Conflict, "This is an instalment of its donor's recurring gift. Delete it, and record it for the right donor.").On("donorId")
	}
	return after, repost(ctx, before, after)
}

// Delete takes back a gift that was entered by mistake. The books keep its entry, with a reversal.
func Delete(ctx context.Context, id string) error {
	held, err := holdUnrefunded(ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	if deposited, err := Deposited(ctx, held); deposited || err != nil {
		return cmp.Or[error](err, fault.New(fault.Conflict, "This cheque is in a deposit. Void the deposit first."))
	}
	if err := ent.FromContext(ctx).Donation.DeleteOne(held).Exec(ctx); err != nil {
		return err
	}
	return ledger.Undo(ctx, id, nil, "Gift entered by mistake")
}

// Refund notes that a whole gift was paid back.
func Refund(ctx context.Context, id string, date *calendar.Date) (*ent.Donation, error) {
	held, err := holdUnrefunded(ctx, refundVerb, id)
	if err != nil {
		return nil, err
	}
	on := cmp.Or(rows.Value(date), review.Today(ctx))
	if err := review.CheckPast(ctx, &on); err != nil {
		return nil, err
	}
	if on < held.Date {
		return nil, fault.Invalidf("date", "A refund cannot come before its gift, which is from %s.", held.Date.Words())
	}
	refunded, err := held.Update().SetRefundedOn(on).Save(ctx)
	if err != nil {
		return nil, err
	}
	return refunded, postRefund(ctx, refunded)
}
