package bank

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/statementline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// nearbyDays is how far apart the bank's date and the books' may be for a match that nobody chose.
const nearbyDays = 7

// AutoMatch pairs lines of equal amounts, those nearest in date first, and returns how many pairs it made.
func AutoMatch(ctx context.Context, id string) (int, error) {
	held, err := holdOpen(ctx, policy.Read, id)
	if err != nil {
		return 0, err
	}
	unmatched, err := held.QueryLines().Where(statementline.Matched(false)).Order(statementline.ByDate(), statementline.ByID()).All(ctx)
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
				if unmatched[i].Matched || len(free[wanted]) == 0 {
					continue
				}
				if unmatched[i], err = tie(ctx, line, free[wanted][:1]); err != nil {
					return 0, err
				}
				free[wanted], count = free[wanted][1:], count+1
			}
		}
	}
	return count, nil
}

// candidates returns the ids of the outstanding lines by day and amount.
func candidates(ctx context.Context, r *ent.Reconciliation, from calendar.Date) (map[movement][]string, error) {
	outstanding, err := Outstanding(ctx, Stretch{AccountID: &r.AccountID, From: &from, To: new(shift(r.EndsOn, nearbyDays))}, nil)
	if err != nil {
		return nil, err
	}
	lines, err := outstanding.All(rows.Oldest)
	free := map[movement][]string{}
	for _, line := range lines {
		key := movement{date: line.Date, amount: line.Debit - line.Credit}
		free[key] = append(free[key], line.ID)
	}
	return free, err
}

func shift(date calendar.Date, days int) calendar.Date {
	year, month, day := date.Parts()
	return calendar.Of(time.Date(year, month, day+days, 0, 0, 0, 0, time.UTC), time.UTC)
}
