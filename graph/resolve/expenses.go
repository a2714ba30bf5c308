package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	entexpense "github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/expense"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) Expense(ctx context.Context, id string) (*ent.Expense, error) {
	return rows.Get[*ent.Expense](ctx, id)
}

func (query) Expenses(ctx context.Context, first *int, after *string, status *membership.ApprovalStatus, kind *entexpense.Kind, search *string, from, to *calendar.Date) (*model.ExpenseConnection, error) {
	return rows.From[*ent.Expense](ctx).Equal("status", status).Equal("kind", kind).
		Search(search, "description", "payee").OnDays("date", from, to).Page(first, after, rows.Newest)
}

func (mutation) SubmitExpense(ctx context.Context, input model.SubmitExpenseInput) (*ent.Expense, error) {
	return expense.Submit(ctx, input)
}

func (mutation) UpdateExpense(ctx context.Context, id string, input model.UpdateExpenseInput) (*ent.Expense, error) {
	return expense.Update(ctx, id, input)
}

func (mutation) ReviewExpense(ctx context.Context, id string, status membership.ApprovalStatus, comment *string) (*ent.Expense, error) {
	return expense.Review(ctx, id, entexpense.Status(status), comment)
}

func (mutation) DeleteExpense(ctx context.Context, id string) (*string, error) {
	return &id, expense.Delete(ctx, id)
}
