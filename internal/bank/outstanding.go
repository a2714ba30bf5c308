package bank

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Stretch is an account's lines from one day to another. nil leaves that side open.
type Stretch struct {
	AccountID *string
	From, To  *calendar.Date
}

// Outstanding finds the lines of the books that no statement line matches. It leaves out corrections,
// but not from a search for an amount: the bank does show a payment that was returned on its own day.
func Outstanding(ctx context.Context, in Stretch, amount *money.Amount) (*rows.Query[*ent.JournalLine], error) {
	if amount != nil {
		return in.unmatched(ctx).Equal("debit", int64(max(*amount, 0))).Equal("credit", int64(max(-*amount, 0))), nil
	}
	ids, err := in.corrections(ctx)
	return in.unmatched(ctx).Where(policy.ID, policy.Not{Expr: among(ctx, ent.TypeJournalLine, policy.ID, ids)}), err
}

func (in Stretch) unmatched(ctx context.Context) *rows.Query[*ent.JournalLine] {
	return rows.From[*ent.JournalLine](ctx).IsNull("statementLineId", new(true)).Equal("accountId", in.AccountID).OnDays("date", in.From, in.To)
}

func among(ctx context.Context, subject, column string, values []string) policy.Expr {
	return policy.OneOf(guard.Policy(ctx).Catalog.Subject(subject).Column(column), values...)
}

// origin names what an entry was posted for, which its reversal and any replacement share.
func origin(entry *ent.JournalEntry) string {
	return *cmp.Or(entry.SourceID, entry.ReversesID, &entry.ID)
}

// corrections returns the ids of unmatched reversals, each with an unmatched line of the same day that it cancels.
// That is the line that it reverses or, where the bank has seen that one, its replacement of the same amount.
func (in Stretch) corrections(ctx context.Context) ([]string, error) {
	reversals, err := rows.Having(rows.From[*ent.JournalEntry](ctx).IsNull("reversesId", new(false)), "lines", in.unmatched(ctx)).All(rows.Oldest)
	if len(reversals) == 0 || err != nil {
		return nil, err
	}
	entries, origins := map[string]*ent.JournalEntry{}, make([]string, len(reversals))
	for i, reversal := range reversals {
		entries[reversal.ID], origins[i] = reversal, origin(reversal)
	}
	related := policy.AnyOf(among(ctx, ent.TypeJournalEntry, policy.ID, origins), among(ctx, ent.TypeJournalEntry, "sourceId", origins))
	originals, err := rows.From[*ent.JournalEntry](ctx).Where("sourceId", related).All(rows.Oldest)
	if err != nil {
		return nil, err
	}
	for _, entry := range originals {
		entries[entry.ID] = entry
	}
	lines, err := in.unmatched(ctx).Where("entryId", among(ctx, ent.TypeJournalLine, "entryId", slices.Sorted(maps.Keys(entries)))).All(rows.Oldest)
	return cancelling(lines, entries), err
}

func cancelling(lines []*ent.JournalLine, entries map[string]*ent.JournalEntry) (ids []string) {
	type posting struct {
		origin, accountID string
		movement
	}
	posted := map[posting][]string{}
	for _, line := range lines {
		if entry := entries[line.EntryID]; entry.ReversesID == nil {
			key := posting{origin(entry), line.AccountID, movement{date: line.Date, amount: line.Debit - line.Credit}}
			posted[key] = append(posted[key], line.ID)
		}
	}
	for _, line := range lines {
		entry := entries[line.EntryID]
		undone := posting{origin(entry), line.AccountID, movement{date: line.Date, amount: line.Credit - line.Debit}}
		if left := posted[undone]; entry.ReversesID != nil && len(left) > 0 {
			ids, posted[undone] = append(ids, line.ID, left[0]), left[1:]
		}
	}
	return ids
}
