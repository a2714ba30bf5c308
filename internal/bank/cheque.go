package bank

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/cheque"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// anyDonor is the payer of a gift: whoever reads deposits may not be allowed to read donors.
const anyDonor = "A donor"

// UndepositedGifts finds the gifts that a deposit can take.
func UndepositedGifts(ctx context.Context) *rows.Query[*ent.Donation] {
	inDeposit := &policy.Exists{Link: guard.Policy(ctx).Catalog.Subject(ent.TypeDonation).Link("cheques"), Where: policy.Always}
	return rows.From[*ent.Donation](ctx).Equal("method", donation.MethodCHEQUE).IsNull("refundedOn", new(true)).Where(policy.ID, policy.Not{Expr: inDeposit})
}

// giftCheques locks each gift, in the order of their ids, against a refund, a correction and another deposit.
func giftCheques(ctx context.Context, organizationID string, ids []string, date calendar.Date) ([]*ent.Cheque, error) {
	var cheques []*ent.Cheque
	for _, id := range ids {
		gift, err := rows.Locked[*ent.Donation](ctx, id)
		if err != nil {
			return nil, err
		}
		if err := requireIn(ctx, organizationID, "donationIds", gift); err != nil {
			return nil, err
		}
		deposited, err := gift.QueryCheques().Exist(door.Open(ctx, door.HiddenRows))
		if err != nil {
			return nil, err
		}
		switch about := "The gift of " + gift.Amount.String() + " from " + gift.Date.Words(); {
		case gift.Method != donation.MethodCHEQUE:
			return nil, fault.Invalidf("donationIds", "%s was not made by cheque.", about)
		case gift.RefundedOn != nil:
			return nil, fault.New(fault.Conflict, "%s has been refunded.", about).On("donationIds")
		case deposited:
			return nil, fault.New(fault.Conflict, "%s is in another deposit.", about).On("donationIds")
		case gift.Date > date:
			return nil, fault.Invalidf("date", "%s cannot be deposited before that day.", about)
		}
		c := &ent.Cheque{Payer: anyDonor, Amount: gift.Amount, DonationID: &gift.ID, FundID: gift.FundID}
		if shown, err := guard.Shows(ctx, gift, "reference"); err != nil {
			return nil, err
		} else if shown {
			c.Number = gift.Reference
		}
		cheques = append(cheques, c)
	}
	return cheques, nil
}

func otherCheques(ctx context.Context, organizationID string, inputs []*model.ChequeInput) ([]*ent.Cheque, error) {
	var cheques []*ent.Cheque
	for i, input := range inputs {
		c := &ent.Cheque{Payer: input.Payer, Number: input.Number.Value(), Amount: input.Amount, AccountID: &input.AccountID, FundID: input.FundID.Value()}
		if err := checkCheque(ctx, organizationID, c); err != nil {
			return nil, fault.AtIndex(err, i)
		}
		cheques = append(cheques, c)
	}
	return cheques, nil
}

func checkCheque(ctx context.Context, organizationID string, c *ent.Cheque) error {
	income, err := rows.Referenced[*ent.Account](ctx, *c.AccountID)
	if err != nil {
		return err
	}
	switch err := requireIn(ctx, organizationID, "accountId", income); {
	case err != nil:
		return err
	case income.Kind != account.KindINCOME || income.Archived:
		return fault.Invalidf("accountId", "Choose an income account that is not archived.")
	case c.Amount <= 0:
		return fault.Invalidf("amount", "The amount must be above zero.")
	case c.FundID == nil:
		return nil
	}
	fund, err := rows.Referenced[*ent.Fund](ctx, *c.FundID)
	if err != nil {
		return err
	}
	return requireIn(ctx, organizationID, "fundId", fund)
}

// requireIn stands in for the guard's check of references, since cheques are written through the door.
func requireIn(ctx context.Context, organizationID, field string, row policy.Row) error {
	subject := guard.SubjectOf(ctx, row)
	if guard.OrganizationOf(subject, row) == organizationID {
		return nil
	}
	attempt := fault.Attempt{Action: policy.Reference, Subject: subject.Name, SubjectID: guard.IDOf(row)}
	return fault.Refused(attempt, "That "+subject.Traits.Noun+" belongs to another organization.").On(field)
}

func saveCheques(ctx context.Context, deposit *ent.Deposit, cheques []*ent.Cheque) error {
	for _, c := range cheques {
		err := ent.FromContext(ctx).Cheque.Create().SetDepositID(deposit.ID).SetOrganizationID(deposit.OrganizationID).
			SetPayer(c.Payer).SetNillableNumber(c.Number).SetAmount(c.Amount).
			SetNillableDonationID(c.DonationID).SetNillableAccountID(c.AccountID).SetNillableFundID(c.FundID).Exec(door.Open(ctx, door.Consequence))
		if err != nil {
			return err
		}
	}
	return nil
}

// checkNoneRefunded locks the deposit's gifts. A refund was paid from the bank, so the cheque must stay there. It needs the door.
func checkNoneRefunded(ctx context.Context, deposit *ent.Deposit) error {
	gifts, err := ent.FromContext(ctx).Donation.Query().
		Where(donation.HasChequesWith(cheque.DepositID(deposit.ID)), guard.ForUpdate).Order(donation.ByID()).All(ctx)
	for _, gift := range gifts {
		if gift.RefundedOn != nil {
			return fault.New(fault.Conflict, "A gift in this deposit has since been refunded from the bank, so the deposit must stand.")
		}
	}
	return err
}
