// Package ledger keeps each organization's books, by double entry.
package ledger

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Module is this package's name in a policy.
const Module = "ledger"

// Line is one side of an entry.
type Line struct {
	AccountID     string
	FundID        *string
	Debit, Credit money.Amount
}

// Move returns the two lines that debit one account and credit another.
func Move(amount money.Amount, debitID, creditID string, fundID *string) []Line {
	return []Line{{AccountID: debitID, FundID: fundID, Debit: amount}, {AccountID: creditID, FundID: fundID, Credit: amount}}
}

// Entry is what a gift, an expense, a deposit or a distribution posts.
type Entry struct {
	OrganizationID string
	Date           calendar.Date
	// Memo is read by whoever reads the books, so it names no donor.
	Memo     string
	Source   journalentry.Source
	SourceID string
	Lines    []Line
}

// Post writes the entry that follows from an allowed change. The caller answers for its accounts and funds being the organization's.
func Post(ctx context.Context, e Entry) (*ent.JournalEntry, error) {
	create := newEntry(ctx, e.OrganizationID).SetDate(e.Date).SetMemo(e.Memo).SetSource(e.Source).SetSourceID(e.SourceID)
	return save(door.Open(ctx, door.Consequence), create, e.Lines)
}

func newEntry(ctx context.Context, organizationID string) *ent.JournalEntryCreate {
	create := ent.FromContext(ctx).JournalEntry.Create().SetOrganizationID(organizationID)
	if viewer := auth.ViewerFrom(ctx); viewer != nil {
		create.SetCreatedByID(viewer.User.ID)
	}
	return create
}

// save is the only writer of entries and lines. The policy judges the entry unless ctx came through the door.
func save(ctx context.Context, create *ent.JournalEntryCreate, lines []Line) (*ent.JournalEntry, error) {
	entry, err := create.Save(ctx)
	if err != nil {
		return nil, err
	}
	if err := checkBalance(lines); err != nil {
		return nil, err
	}
	return entry, ent.FromContext(ctx).JournalLine.MapCreateBulk(lines, func(line *ent.JournalLineCreate, i int) {
		line.SetEntryID(entry.ID).SetOrganizationID(entry.OrganizationID).SetDate(entry.Date).SetSource(journalline.Source(entry.Source)).
			SetAccountID(lines[i].AccountID).SetNillableFundID(lines[i].FundID).SetDebit(lines[i].Debit).SetCredit(lines[i].Credit)
	}).Exec(door.Open(ctx, door.Consequence))
}

func checkLength(lines int) error {
	if lines < 2 || lines > rows.MaxPageSize+1 {
		return fault.Invalidf("lines", "An entry has from 2 to %d lines.", rows.MaxPageSize+1)
	}
	return nil
}

func checkBalance(lines []Line) error {
	if err := checkLength(len(lines)); err != nil {
		return err
	}
	var debits, credits money.Amount
	for i, line := range lines {
		if line.Debit < 0 || line.Credit < 0 || (line.Debit > 0) == (line.Credit > 0) {
			return fault.AtIndex(fault.Invalidf("debit", "A line has either a debit or a credit, above zero."), i)
		}
		debits, credits = debits+line.Debit, credits+line.Credit
	}
	if debits != credits {
		return fault.Invalidf("lines", "The debits come to %s and the credits to %s. They must be equal.", debits, credits)
	}
	return nil
}

// Undo reverses every entry of a source that still stands. With no date, each is reversed on its own day,
// as a correction is. The caller holds the source's row, so that two cannot undo it at once.
func Undo(ctx context.Context, sourceID string, on *calendar.Date, memo string) error {
	ctx = door.Open(ctx, door.Consequence)
	entries, err := ent.FromContext(ctx).JournalEntry.Query().Where(journalentry.SourceID(sourceID)).WithLines().All(ctx)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		reversed := func(other *ent.JournalEntry) bool { return rows.Value(other.ReversesID) == entry.ID }
		if entry.ReversesID != nil || slices.ContainsFunc(entries, reversed) {
			continue
		}
		if _, err := reverse(ctx, entry, entry.Edges.Lines, on, memo); err != nil {
			return err
		}
	}
	return nil
}

// reverse keeps the entry's source, so that a reversed distribution also cancels out of consolidated reports.
func reverse(ctx context.Context, entry *ent.JournalEntry, lines []*ent.JournalLine, on *calendar.Date, memo string) (*ent.JournalEntry, error) {
	var opposite []Line
	for _, line := range lines {
		opposite = append(opposite, Line{AccountID: line.AccountID, FundID: line.FundID, Debit: line.Credit, Credit: line.Debit})
	}
	return save(ctx, newEntry(ctx, entry.OrganizationID).SetDate(max(entry.Date, rows.Value(on))).SetMemo(memo).
		SetSource(entry.Source).SetNillableSourceID(entry.SourceID).SetReversesID(entry.ID), opposite)
}
