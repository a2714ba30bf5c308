package bank

import (
	"cmp"
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// holdLine returns a line of an open reconciliation, and the id of its bank account.
func holdLine(ctx context.Context, action, id string) (line *ent.StatementLine, bankID string, err error) {
	if line, err = rows.Get[*ent.StatementLine](ctx, id); err != nil {
		return nil, "", err
	}
	held, err := holdOpen(ctx, policy.Read, line.ReconciliationID)
	if err != nil {
		return nil, "", err
	}
	line, err = rows.Hold[*ent.StatementLine](ctx, action, id)
	return line, held.AccountID, err
}

// Match pairs a statement's line with one of the books or, given nil, parts them.
func Match(ctx context.Context, id string, journalLineID *string) (*ent.StatementLine, error) {
	line, bankID, err := holdLine(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if journalLineID == nil {
		return line.Update().ClearJournalLineID().Save(ctx)
	}
	booked, err := rows.Get[*ent.JournalLine](ctx, *journalLineID)
	if err != nil {
		return nil, err
	}
	matched, err := line.Update().SetJournalLineID(booked.ID).Save(ctx)
	switch amount := booked.Debit - booked.Credit; {
	case fault.Is(err, fault.Conflict):
		return nil, fault.New(fault.Conflict, "That line of the books matches another of the bank's already.").On("journalLineId")
	case err != nil:
		return nil, err
	case booked.AccountID != bankID:
		return nil, fault.Invalidf("journalLineId", "That line is not in the account that is being reconciled.")
	case amount != line.Amount:
		return nil, fault.Invalidf("journalLineId", "The bank has %s and the books have %s. Only equal amounts match.", line.Amount, amount)
	}
	return matched, nil
}

// PostLine enters a statement's line in the books, as a journal entry of the viewer's own, and matches the two.
func PostLine(ctx context.Context, id, accountID string, fundID, memo *string) (*ent.StatementLine, error) {
	line, bankID, err := holdLine(ctx, policy.Update, id)
	switch {
	case err != nil:
		return nil, err
	case line.JournalLineID != nil:
		return nil, fault.New(fault.Conflict, "This line is in the books already.")
	case accountID == bankID:
		return nil, fault.Invalidf("accountId", "Choose the account on the other side, not the bank account itself.")
	}
	debitID, creditID, size := bankID, accountID, line.Amount
	if size < 0 {
		debitID, creditID, size = accountID, bankID, -size
	}
	entry, err := ledger.PostByHand(ctx, model.PostJournalEntryInput{
		OrganizationID: graphql.OmittableOf(&line.OrganizationID), Date: line.Date, Memo: graphql.OmittableOf(cmp.Or(memo, line.Description)),
		Lines: []*model.JournalLineInput{
			{AccountID: debitID, FundID: graphql.OmittableOf(fundID), Debit: graphql.OmittableOf(&size)},
			{AccountID: creditID, FundID: graphql.OmittableOf(fundID), Credit: graphql.OmittableOf(&size)},
		},
	})
	if err != nil {
		return nil, err
	}
	bookedID, err := entry.QueryLines().Where(journalline.AccountID(bankID)).OnlyID(ctx)
	if err != nil {
		return nil, err
	}
	return line.Update().SetJournalLineID(bookedID).Save(ctx)
}

// DeleteLine removes a line that does not belong on the statement.
func DeleteLine(ctx context.Context, id string) error {
	line, _, err := holdLine(ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	return ent.FromContext(ctx).StatementLine.DeleteOne(line).Exec(ctx)
}
