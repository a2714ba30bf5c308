// Package bank takes cheques to the bank, and reconciles the books with its statements.
package bank

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/cheque"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/review"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// MakeDeposit posts one entry, with one line in the bank account, as the bank's statement will have it.
func MakeDeposit(ctx context.Context, input model.MakeDepositInput) (*ent.Deposit, error) {
	giftIDs, others := slices.Compact(slices.Sorted(slices.Values(input.DonationIds.Value()))), input.Cheques.Value()
	if count := len(giftIDs) + len(others); count == 0 || count > rows.MaxPageSize {
		return nil, fault.Invalidf("cheques", "A deposit holds from 1 to %d cheques.", rows.MaxPageSize)
	}
	if err := review.CheckPast(ctx, &input.Date); err != nil {
		return nil, err
	}
	organizationID, err := depositor(ctx, input, giftIDs)
	if err != nil {
		return nil, err
	}
	chart, err := ledger.OpenBooks(ctx, organizationID)
	if err != nil {
		return nil, err
	}
	bankID := cmp.Or(rows.Value(input.AccountID.Value()), chart[account.PurposeBANK])
	gifts, err := giftCheques(ctx, organizationID, giftIDs, input.Date)
	if err != nil {
		return nil, err
	}
	cheques, err := otherCheques(ctx, organizationID, others)
	if err != nil {
		return nil, err
	}
	var total money.Amount
	var credits []ledger.Line
	cheques = append(gifts, cheques...)
	for _, c := range cheques {
		total += c.Amount
		credits = append(credits, ledger.Line{AccountID: cmp.Or(rows.Value(c.AccountID), chart[account.PurposeUNDEPOSITED]), FundID: c.FundID, Credit: c.Amount})
	}
	deposit, err := ent.FromContext(ctx).Deposit.Create().SetOrganizationID(organizationID).SetAccountID(bankID).
		SetDate(input.Date).SetNillableMemo(input.Memo.Value()).SetTotal(total).Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := requireBankAccount(ctx, bankID); err != nil {
		return nil, err
	}
	if err := saveCheques(ctx, deposit, cheques); err != nil {
		return nil, err
	}
	_, err = ledger.Post(ctx, ledger.Entry{
		OrganizationID: organizationID, Date: deposit.Date, Memo: cmp.Or(strings.TrimSpace(rows.Value(deposit.Memo)), "Cheque deposit"),
		Source: journalentry.SourceDEPOSIT, SourceID: deposit.ID, Lines: append([]ledger.Line{{AccountID: bankID, Debit: total}}, credits...),
	})
	return deposit, err
}

// depositor returns the organization that a deposit is meant for.
func depositor(ctx context.Context, input model.MakeDepositInput, giftIDs []string) (string, error) {
	catalog := guard.Policy(ctx).Catalog
	for _, named := range [][2]string{
		{policy.Organization, rows.Value(input.OrganizationID.Value())},
		{ent.TypeAccount, rows.Value(input.AccountID.Value())},
		{ent.TypeDonation, append(slices.Clone(giftIDs), "")[0]},
	} {
		if subject, id := catalog.Subject(named[0]), named[1]; id != "" {
			row, err := guard.Referenced(ctx, subject, id)
			if err != nil {
				return "", err
			}
			return guard.OrganizationOf(subject, row), nil
		}
	}
	id, err := guard.DefaultOrganization(ctx, catalog.Subject(ent.TypeDeposit), "")
	if err == nil && id == "" {
		return "", fault.Invalidf(policy.OrganizationID, "Say which organization this deposit belongs to.")
	}
	return id, err
}

func requireBankAccount(ctx context.Context, id string) error {
	named, err := rows.Referenced[*ent.Account](ctx, id)
	if err == nil && (named.Kind != account.KindASSET || named.Archived || rows.Value(named.Purpose) == account.PurposeUNDEPOSITED) {
		return fault.Invalidf("accountId", "Choose a bank account: an asset account that is not archived, and not the one for undeposited cheques.")
	}
	return err
}

// lockAccount makes changes to an account's matches take turns. It comes before any row's lock.
func lockAccount(ctx context.Context, id string) error { return store.Lock(ctx, "statements of "+id) }

// VoidDeposit reverses a deposit on its own day, and frees its gifts.
func VoidDeposit(ctx context.Context, id string) (*ent.Deposit, error) {
	held, err := rows.Hold[*ent.Deposit](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	if held.VoidedAt != nil {
		return nil, fault.New(fault.Conflict, "This deposit is void already.")
	}
	voided, err := held.Update().SetVoidedAt(clock.Now(ctx)).Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(lockAccount(ctx, held.AccountID), checkVoidable(ctx, held)); err != nil {
		return nil, err
	}
	freed := ent.FromContext(ctx).Cheque.Update().Where(cheque.DepositID(id), cheque.DonationIDNotNil()).ClearDonationID()
	if err := freed.Exec(door.Open(ctx, door.Consequence)); err != nil {
		return nil, err
	}
	return voided, ledger.Undo(ctx, id, nil, "Voided cheque deposit")
}

func checkVoidable(ctx context.Context, deposit *ent.Deposit) error {
	ctx = door.Open(ctx, door.HiddenRows)
	matched, err := ent.FromContext(ctx).JournalLine.Query().
		Where(journalline.HasEntryWith(journalentry.SourceID(deposit.ID)), journalline.StatementLineIDNotNil()).Exist(ctx)
	if matched {
		return fault.New(fault.Conflict, "A bank statement shows this deposit. Unmatch it first or, if that reconciliation is closed, post a journal entry.")
	}
	if err != nil {
		return err
	}
	return checkNoneRefunded(ctx, deposit)
}
