package expense

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/expense"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// checkAccount judges an account that was just chosen. An asset account takes purchases such as equipment.
func checkAccount(ctx context.Context, e *ent.Expense, chosen *string) error {
	if chosen == nil {
		return nil
	}
	charged, err := ledger.Usable(ctx, e.OrganizationID, "accountId", *chosen)
	if err != nil || charged.Kind == account.KindEXPENSE || charged.Kind == account.KindASSET && charged.Purpose == nil {
		return err
	}
	return fault.Invalidf("accountId", "Choose an expense account, or an asset account such as equipment.")
}

// keepBooks posts an expense as it becomes approved, and reverses the entry as it stops being so.
func keepBooks(ctx context.Context, e *ent.Expense, before expense.Status) error {
	if (before == expense.StatusAPPROVED) == (e.Status == expense.StatusAPPROVED) {
		return nil
	}
	chart, err := ledger.OpenBooks(ctx, e.OrganizationID)
	if chart == nil || err != nil {
		return err
	}
	what := text.Words(string(e.Kind)) + ": " + text.Clip(e.Description, text.MaxLine)
	if before == expense.StatusAPPROVED {
		return ledger.Undo(ctx, e.ID, nil, "Reversal of "+what)
	}
	if e.AccountID != nil {
		charged, err := ent.FromContext(ctx).Account.Get(door.Open(ctx, door.HiddenRows), *e.AccountID)
		if err != nil {
			return err
		}
		if charged.Archived {
			return fault.New(fault.Conflict, "This expense's account has been archived. Choose another for it first.")
		}
	}
	_, err = ledger.Post(ctx, ledger.Entry{
		OrganizationID: e.OrganizationID, Date: e.Date, Memo: text.Capitalize(what), Source: journalentry.SourceEXPENSE, SourceID: e.ID,
		Lines: ledger.Move(e.Amount, cmp.Or(rows.Value(e.AccountID), chart[account.PurposeEXPENSES]), chart[account.PurposeBANK], e.FundID),
	})
	return err
}
