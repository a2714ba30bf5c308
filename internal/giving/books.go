package giving

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Post makes a new gift income. A cheque waits in the undeposited account.
func Post(ctx context.Context, gift *ent.Donation) error {
	chart, err := ledger.OpenBooks(ctx, gift.OrganizationID)
	if chart == nil || err != nil {
		return err
	}
	_, err = ledger.Post(ctx, ledger.Entry{
		OrganizationID: gift.OrganizationID, Date: gift.Date, Memo: "Gift", Source: journalentry.SourceGIFT, SourceID: gift.ID,
		Lines: ledger.Move(gift.Amount, chart[heldIn(gift)], chart[account.PurposeDONATIONS], gift.FundID),
	})
	return err
}

func heldIn(gift *ent.Donation) account.Purpose {
	if gift.Method == donation.MethodCHEQUE {
		return account.PurposeUNDEPOSITED
	}
	return account.PurposeBANK
}

// repost leaves the books alone when a correction does not concern them.
func repost(ctx context.Context, before, after *ent.Donation) error {
	deposit, err := depositOf(ctx, after)
	switch {
	case err != nil:
		return err
	case deposit != nil && (before.Amount != after.Amount || before.Method != after.Method):
		return fault.New(fault.Conflict, "This cheque is in a deposit, so its amount and method are fixed. Void the deposit first.")
	case deposit != nil && after.Date > max(before.Date, deposit.Date):
		return fault.Invalidf("date", "This cheque was deposited on %s, so it cannot have arrived later.", deposit.Date.Words())
	case before.Amount == after.Amount && before.Date == after.Date && heldIn(before) == heldIn(after) && rows.Value(before.FundID) == rows.Value(after.FundID):
		return nil
	}
	if err := ledger.Undo(ctx, after.ID, nil, "Gift corrected"); err != nil {
		return err
	}
	return Post(ctx, after)
}

// postRefund takes a deposited cheque out of the account that it went into. Any other gift is reversed.
func postRefund(ctx context.Context, gift *ent.Donation) error {
	const memo = "Gift refunded"
	deposit, err := depositOf(ctx, gift)
	if err != nil {
		return err
	}
	if deposit == nil {
		return ledger.Undo(ctx, gift.ID, gift.RefundedOn, memo)
	}
	if *gift.RefundedOn < deposit.Date {
		return fault.Invalidf("date", "This cheque was deposited on %s, so it cannot have been refunded earlier.", deposit.Date.Words())
	}
	chart, err := ledger.OpenBooks(ctx, gift.OrganizationID)
	if chart == nil || err != nil {
		return err
	}
	_, err = ledger.Post(ctx, ledger.Entry{
		OrganizationID: gift.OrganizationID, Date: *gift.RefundedOn, Memo: memo, Source: journalentry.SourceGIFT, SourceID: gift.ID,
		Lines: ledger.Move(gift.Amount, chart[account.PurposeDONATIONS], deposit.AccountID, gift.FundID),
	})
	return err
}

// depositOf returns the deposit that holds a gift, or nil.
func depositOf(ctx context.Context, gift *ent.Donation) (*ent.Deposit, error) {
	ctx = door.Open(ctx, door.HiddenRows)
	cheque, err := guard.First[*ent.Cheque](guard.FollowAll(ctx, gift, guard.SubjectOf(ctx, gift).Link("cheques")))
	if cheque == nil {
		return nil, err
	}
	return guard.First[*ent.Deposit](guard.FollowAll(ctx, cheque, guard.SubjectOf(ctx, cheque).Link("deposit")))
}

// Deposited reports whether a gift is a cheque in a deposit.
func Deposited(ctx context.Context, gift *ent.Donation) (bool, error) {
	deposit, err := depositOf(ctx, gift)
	return deposit != nil, err
}
