// Package expense handles claims to be repaid, and vendors' bills.
package expense

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Submit asks for a payment. A reimbursement is always the viewer's own.
func Submit(ctx context.Context, input model.SubmitExpenseInput) (*ent.Expense, error) {
	if err := cmp.Or(checkAmount(&input.Amount), review.CheckPast(ctx, &input.Date)); err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).Expense.Create().SetKind(input.Kind).SetDate(input.Date).SetAmount(input.Amount).
		SetDescription(input.Description).SetNillablePayee(input.Payee.Value()).
		SetNillableAccountID(input.AccountID.Value()).SetNillableFundID(input.FundID.Value())
	if input.Kind == expense.KindREIMBURSEMENT {
		create.SetUserID(auth.ViewerFrom(ctx).User.ID)
	}
	m := create.Mutation()
	rows.IfGiven(input.OrganizationID, m.SetOrganizationID)
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	created, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	return created, checkAccount(ctx, created, created.AccountID)
}

func checkAmount(amount *money.Amount) error {
	if amount != nil && *amount <= 0 {
		return fault.Invalidf("amount", "The amount must be above zero.")
	}
	return nil
}

// holdUnapproved keeps what was approved as it was approved, whatever the policy allows.
func holdUnapproved(ctx context.Context, action, id string) (*ent.Expense, error) {
	held, err := rows.Hold[*ent.Expense](ctx, action, id)
	if err == nil && held.Status == expense.StatusAPPROVED {
		return nil, fault.New(fault.Conflict, "This expense is approved. Have it reopened first.")
	}
	return held, err
}

// Update corrects an expense.
func Update(ctx context.Context, id string, input model.UpdateExpenseInput) (*ent.Expense, error) {
	held, err := holdUnapproved(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Payee, m.SetPayee, m.ClearPayee)
	rows.Optional(input.AccountID, m.SetAccountID, m.ClearAccountID)
	rows.Optional(input.FundID, m.SetFundID, m.ClearFundID)
	if err := cmp.Or(
		rows.Required("date", input.Date, m.SetDate), review.CheckPast(ctx, input.Date.Value()),
		rows.Required("amount", input.Amount, m.SetAmount), checkAmount(input.Amount.Value()),
		rows.Required("description", input.Description, m.SetDescription),
	); err != nil {
		return nil, err
	}
	updated, err := update.Save(ctx)
	if err != nil || rows.Value(updated.AccountID) == rows.Value(held.AccountID) {
		return updated, err
	}
	return updated, checkAccount(ctx, updated, updated.AccountID)
}

// Delete withdraws an expense.
func Delete(ctx context.Context, id string) error {
	held, err := holdUnapproved(ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	return ent.FromContext(ctx).Expense.DeleteOne(held).Exec(ctx)
}

// Review approves, rejects or reopens an expense.
func Review(ctx context.Context, id string, status expense.Status, comment *string) (*ent.Expense, error) {
	before, err := rows.Hold[*ent.Expense](ctx, review.Verb, id)
	if err != nil {
		return nil, err
	}
	update := before.Update().SetStatus(status).SetNillableComment(comment)
	if comment == nil && status != before.Status && before.Comment != nil {
		update.ClearComment()
	}
	review.Sign(ctx, update.Mutation(), before.Status, status)
	after, err := update.Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := keepBooks(ctx, after, before.Status); err != nil {
		return nil, err
	}
	return after, review.Tell(ctx, after.UserID, "claim of "+after.Amount.String()+" from "+after.Date.Words(), before.Status, status)
}
