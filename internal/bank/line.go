package bank

import (
	"cmp"
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Lines narrows the lines of bank statements that the viewer may read.
func Lines(ctx context.Context, reconciliationID *string, unmatched *bool) *rows.Query[*ent.StatementLine] {
	lines := rows.From[*ent.StatementLine](ctx).Equal("reconciliationId", reconciliationID)
	if unmatched != nil {
		lines.Equal("matched", !*unmatched)
	}
	return lines
}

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

// Match ties a statement's line to the lines of the books that add up to it or, given none, frees it.
func Match(ctx context.Context, id string, journalLineIDs []string) (*ent.StatementLine, error) {
	line, bankID, err := holdLine(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	booked, err := sumFor(ctx, line, bankID, journalLineIDs)
	if err != nil {
		return nil, err
	}
	if len(journalLineIDs) > 0 && booked != line.Amount {
		return nil, fault.Invalidf(matchField, "The bank has %s and the books have %s. Only equal amounts match.", line.Amount, booked)
	}
	return tie(ctx, line, journalLineIDs)
}

const matchField = "journalLineIds"

// sumFor adds up lines of the books, which must be free to match a statement's line. It needs the account's lock.
func sumFor(ctx context.Context, line *ent.StatementLine, bankID string, ids []string) (sum money.Amount, err error) {
	if len(ids) == 0 {
		return 0, nil
	}
	if err := rows.RequireAll[*ent.JournalLine](ctx, matchField, ids); err != nil {
		return 0, err
	}
	named, err := ent.FromContext(ctx).JournalLine.Query().Where(journalline.IDIn(ids...)).All(ctx)
	for _, booked := range named {
		switch {
		case booked.AccountID != bankID:
			return 0, fault.Invalidf(matchField, "That line is not in the account that is being reconciled.")
		case booked.StatementLineID != nil && *booked.StatementLineID != line.ID:
			return 0, fault.New(fault.Conflict, "That line of the books matches another of the bank's already.").On(matchField)
		}
		sum += booked.Debit - booked.Credit
	}
	return sum, err
}

// tie makes some lines of the books the only ones that a statement's line matches.
func tie(ctx context.Context, line *ent.StatementLine, ids []string) (*ent.StatementLine, error) {
	tied, err := line.Update().SetMatched(len(ids) > 0).Save(ctx)
	if err != nil {
		return nil, err
	}
	ctx = door.Open(ctx, door.Consequence)
	booked := ent.FromContext(ctx).JournalLine
	if line.Matched {
		if err := booked.Update().Where(journalline.StatementLineID(line.ID)).ClearStatementLineID().Exec(ctx); err != nil {
			return nil, err
		}
	}
	return tied, booked.Update().Where(journalline.IDIn(ids...)).SetStatementLineID(line.ID).Exec(ctx)
}

// PostLine enters what the books lack of a statement's line, as a journal entry of the viewer's own, and matches it.
// alongside are the lines of the books that make up the rest.
func PostLine(ctx context.Context, id, accountID string, fundID, memo *string, alongside []string) (*ent.StatementLine, error) {
	line, bankID, err := holdLine(ctx, policy.Update, id)
	switch {
	case err != nil:
		return nil, err
	case line.Matched:
		return nil, fault.New(fault.Conflict, "This line is in the books already.")
	case accountID == bankID:
		return nil, fault.Invalidf("accountId", "Choose the account on the other side, not the bank account itself.")
	}
	booked, err := sumFor(ctx, line, bankID, alongside)
	if err != nil {
		return nil, err
	}
	debitID, creditID, size := bankID, accountID, line.Amount-booked
	if size == 0 {
		return nil, fault.Invalidf("accountId", "Those lines add up to the bank's, so there is no difference to post.")
	}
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
	postedID, err := entry.QueryLines().Where(journalline.AccountID(bankID)).OnlyID(ctx)
	if err != nil {
		return nil, err
	}
	return tie(ctx, line, append([]string{postedID}, alongside...))
}

// DeleteLine removes a line that does not belong on the statement.
func DeleteLine(ctx context.Context, id string) error {
	line, _, err := holdLine(ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	return ent.FromContext(ctx).StatementLine.DeleteOne(line).Exec(ctx)
}
