package bank

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/ent/statementline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// nearbyDays is how far apart the bank's date and the books' may be for a match that nobody chose.
const nearbyDays = 7

// Outstanding finds the lines of the books that no statement line matches, of any amount if it is nil.
func Outstanding(ctx context.Context, amount *money.Amount) *rows.Query[*ent.JournalLine] {
	key := guard.Policy(ctx).Catalog.Subject(ent.TypeStatementLine)
	forward := key.Link("journalLine")
	matched := &policy.Exists{Link: &policy.Link{Target: key, Local: forward.Remote, Remote: forward.Local}, Where: policy.Always}
	query := rows.From[*ent.JournalLine](ctx).Where(policy.ID, policy.Not{Expr: matched})
	if amount != nil {
		query.Equal("debit", int64(max(*amount, 0))).Equal("credit", int64(max(-*amount, 0)))
	}
	return query
}

// AutoMatch pairs lines of equal amounts, those nearest in date first, and returns how many pairs it made.
func AutoMatch(ctx context.Context, id string) (int, error) {
	held, err := holdOpen(ctx, policy.Read, id)
	if err != nil {
		return 0, err
	}
	unmatched, err := held.QueryLines().Where(statementline.JournalLineIDIsNil()).Order(statementline.ByDate(), statementline.ByID()).All(ctx)
	if len(unmatched) == 0 || err != nil {
		return 0, err
	}
	free, err := candidates(ctx, held, shift(unmatched[0].Date, -nearbyDays))
	if err != nil {
		return 0, err
	}
	count := 0
	for distance := range nearbyDays + 1 {
		for i, line := range unmatched {
			// The books usually have it before the bank does.
			for _, days := range []int{-distance, distance} {
				wanted := movement{date: shift(line.Date, days), amount: line.Amount}
				if unmatched[i].JournalLineID != nil || len(free[wanted]) == 0 {
					continue
				}
				if unmatched[i], err = line.Update().SetJournalLineID(free[wanted][0]).Save(ctx); err != nil {
					return 0, err
				}
				free[wanted], count = free[wanted][1:], count+1
			}
		}
	}
	return count, nil
}

// candidates returns the ids of the outstanding lines by day and amount. It leaves out an entry that
// was reversed on its own day, and its reversal: those are a correction, which the bank never saw.
func candidates(ctx context.Context, r *ent.Reconciliation, from calendar.Date) (map[movement][]string, error) {
	lines, err := Outstanding(ctx, nil).Equal("accountId", r.AccountID).OnDays("date", &from, new(shift(r.EndsOn, nearbyDays))).All(rows.Oldest)
	if err != nil {
		return nil, err
	}
	reversals, err := ent.FromContext(ctx).JournalEntry.Query().
		Where(journalentry.OrganizationID(r.OrganizationID), journalentry.ReversesIDNotNil(), journalentry.DateGTE(from)).All(ctx)
	if err != nil {
		return nil, err
	}
	dates, corrected := map[string]calendar.Date{}, map[string]bool{}
	for _, line := range lines {
		dates[line.EntryID] = line.Date
	}
	for _, reversal := range reversals {
		if dates[*reversal.ReversesID] == reversal.Date {
			corrected[reversal.ID], corrected[*reversal.ReversesID] = true, true
		}
	}
	free := map[movement][]string{}
	for _, line := range slices.DeleteFunc(lines, func(line *ent.JournalLine) bool { return corrected[line.EntryID] }) {
		key := movement{date: line.Date, amount: cmp.Or(line.Debit, -line.Credit)}
		free[key] = append(free[key], line.ID)
	}
	return free, nil
}

func shift(date calendar.Date, days int) calendar.Date {
	year, month, day := date.Parts()
	return calendar.Of(time.Date(year, month, day+days, 0, 0, 0, 0, time.UTC), time.UTC)
}
