package bank

import (
	"context"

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
	return in.unmatched(ctx).Where(policy.ID, policy.Not{Expr: lineWith(ctx, policy.ID, ids)}), err
}

func (in Stretch) unmatched(ctx context.Context) *rows.Query[*ent.JournalLine] {
	key := guard.Policy(ctx).Catalog.Subject(ent.TypeStatementLine)
	forward := key.Link("journalLine")
	matched := &policy.Exists{Link: &policy.Link{Target: key, Local: forward.Remote, Remote: forward.Local}, Where: policy.Always}
	return rows.From[*ent.JournalLine](ctx).Where(policy.ID, policy.Not{Expr: matched}).Equal("accountId", in.AccountID).OnDays("date", in.From, in.To)
}

func lineWith(ctx context.Context, column string, values []string) policy.Expr {
	return policy.OneOf(guard.Policy(ctx).Catalog.Subject(ent.TypeJournalLine).Column(column), values...)
}

// corrections returns the ids of lines that were reversed on their own day, and of their reversals.
// Once either of a pair is matched, the other is truly outstanding.
func (in Stretch) corrections(ctx context.Context) ([]string, error) {
	reversals, err := rows.Having(rows.From[*ent.JournalEntry](ctx).IsNull("reversesId", new(false)), "lines", in.unmatched(ctx)).All(rows.Oldest)
	if len(reversals) == 0 || err != nil {
		return nil, err
	}
	var entryIDs []string
	undoes := map[string]string{}
	for _, reversal := range reversals {
		undoes[reversal.ID], entryIDs = *reversal.ReversesID, append(entryIDs, reversal.ID, *reversal.ReversesID)
	}
	lines, err := in.unmatched(ctx).Where("entryId", lineWith(ctx, "entryId", entryIDs)).All(rows.Oldest)
	type posting struct {
		entryID, accountID string
		movement
	}
	posted := map[posting][]string{}
	for _, line := range lines {
		key := posting{line.EntryID, line.AccountID, movement{date: line.Date, amount: line.Debit - line.Credit}}
		posted[key] = append(posted[key], line.ID)
	}
	var ids []string
	for _, line := range lines {
		undone := posting{undoes[line.EntryID], line.AccountID, movement{date: line.Date, amount: line.Credit - line.Debit}}
		if left := posted[undone]; len(left) > 0 {
			ids, posted[undone] = append(ids, line.ID, left[0]), left[1:]
		}
	}
	return ids, err
}
