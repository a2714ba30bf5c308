package ledger

import (
	"cmp"
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// PostByHand posts an entry that the viewer has written.
func PostByHand(ctx context.Context, input model.PostJournalEntryInput) (*ent.JournalEntry, error) {
	organizationID, err := organizationFor(ctx, ent.TypeJournalEntry, input.OrganizationID.Value())
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(checkYear("date", input.Date), checkLength(len(input.Lines))); err != nil {
		return nil, err
	}
	lines := make([]Line, len(input.Lines))
	for i, given := range input.Lines {
		lines[i] = Line{AccountID: given.AccountID, FundID: given.FundID.Value(), Debit: rows.Value(given.Debit.Value()), Credit: rows.Value(given.Credit.Value())}
		_, err := Usable(ctx, organizationID, "accountId", given.AccountID)
		if fundID := lines[i].FundID; err == nil && fundID != nil {
			_, err = ownedBy[*ent.Fund](ctx, organizationID, "fundId", *fundID)
		}
		if err != nil {
			return nil, fault.AtIndex(err, i)
		}
	}
	return save(ctx, newEntry(ctx, organizationID).SetDate(input.Date).SetNillableMemo(input.Memo.Value()), lines)
}

// checkYear catches a slip of the keyboard, which would put an entry where no report looks.
func checkYear(field string, day calendar.Date) error {
	if day < "1900-01-01" || day > "2199-12-31" {
		return fault.Invalidf(field, "The year %s looks like a slip.", day[:4])
	}
	return nil
}

// Reverse undoes an entry that was made by hand. Any other is undone with its source, which would otherwise disagree with the books.
func Reverse(ctx context.Context, id string, on *calendar.Date, memo *string) (*ent.JournalEntry, error) {
	entry, err := rows.Get[*ent.JournalEntry](ctx, id)
	if err != nil {
		return nil, err
	}
	if err := guard.Require(ctx, policy.Create, entry); err != nil {
		return nil, err
	}
	switch {
	case entry.Source != journalentry.SourceMANUAL:
		return nil, fault.New(fault.Conflict, "This entry follows its %s. Undo that instead.", strings.ToLower(string(entry.Source)))
	case entry.ReversesID != nil:
		return nil, fault.New(fault.Conflict, "This entry is itself a reversal. Post a new entry instead.")
	case on != nil && *on < entry.Date:
		return nil, fault.Invalidf("date", "A reversal cannot be dated before its entry.")
	}
	if err := checkYear("date", max(entry.Date, rows.Value(on))); err != nil {
		return nil, err
	}
	if err := store.Lock(ctx, "reversal of "+id); err != nil {
		return nil, err
	}
	db, past := ent.FromContext(ctx), door.Open(ctx, door.HiddenRows)
	if reversed, err := db.JournalEntry.Query().Where(journalentry.ReversesID(id)).Exist(past); reversed || err != nil {
		return nil, cmp.Or[error](err, fault.New(fault.Conflict, "This entry has been reversed already."))
	}
	lines, err := db.JournalLine.Query().Where(journalline.EntryID(id)).Order(journalline.ByID()).All(past)
	if err != nil {
		return nil, err
	}
	return reverse(ctx, entry, lines, on, cmp.Or(strings.TrimSpace(rows.Value(memo)), "Reversal of the entry of "+entry.Date.Words()))
}

// ReversedBy returns the entry that undoes one, if the viewer may read it.
func ReversedBy(ctx context.Context, entry *ent.JournalEntry) (*ent.JournalEntry, error) {
	subject := guard.SubjectOf(ctx, entry)
	link := &policy.Link{Target: subject, Local: subject.Column(policy.ID), Remote: subject.Column("reversesId")}
	return guard.First[*ent.JournalEntry](guard.Follow(ctx, entry, link))
}
