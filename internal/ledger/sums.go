package ledger

import (
	"context"
	"slices"

	"entgo.io/ent/dialect/sql"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/journalline"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/settings"
)

type lineQuery = *rows.Query[*ent.JournalLine]

func linesOf(ctx context.Context, accountIDs ...string) lineQuery {
	return rows.From[*ent.JournalLine](ctx).Where("accountId", policy.OneOf(lineColumn(ctx, "accountId"), accountIDs...))
}

func lineColumn(ctx context.Context, name string) *policy.Column {
	return guard.Policy(ctx).Subject(ent.TypeJournalLine).Column(name)
}

// split is a way to divide an account's sum: the field that it reads, and the SQL of a part's key.
type split struct{ field, key string }

var (
	whole   = split{"date", "CAST('' AS text)"}
	byMonth = split{"date", "substr(" + journalline.FieldDate + ", 1, 7)"}
	byFund  = split{"fundId", "coalesce(" + journalline.FieldFundID + ", '')"}
)

// sum is the debits less the credits of an account's lines from one source, in one part.
type sum struct {
	AccountID string             `sql:"account_id"`
	Source    journalline.Source `sql:"source"`
	Part      string             `sql:"part"`
	Debits    money.Amount       `sql:"debits"`
}

// sumLines adds up exactly the lines that the query would list.
func sumLines(ctx context.Context, lines lineQuery, by split) ([]sum, error) {
	predicate, err := lines.Predicate("accountId", "source", "debit", "credit", by.field)
	if err != nil {
		return nil, err
	}
	var sums []sum
	err = ent.FromContext(ctx).Scan(lines.Context(), ent.TypeJournalLine, &sums, predicate, func(s *sql.Selector) {
		s.SelectExpr(sql.Raw("account_id, source, "+by.key+" AS part, sum(debit - credit) AS debits")).GroupBy("account_id", "source", "part")
	})
	return sums, err
}

// books are the sums that a report is drawn from, with their accounts.
type books struct {
	sums         []sum
	accounts     map[string]*ent.Account
	consolidated bool
	currency     string
}

// readBooks consolidates for a viewer who is looking at all organizations.
func readBooks(ctx context.Context, organizationID *string, from *calendar.Date, to calendar.Date, by split) (*books, error) {
	sums, err := sumLines(ctx, rows.From[*ent.JournalLine](ctx).InOrganization(organizationID).OnDays("date", from, &to), by)
	if err != nil {
		return nil, err
	}
	platform, err := settings.Platform(ctx)
	if err != nil {
		return nil, err
	}
	b, ids := &books{currency: platform.Currency}, make([]string, len(sums))
	for i, s := range sums {
		ids[i] = s.AccountID
	}
	if b.accounts, err = rows.LookupAll[*ent.Account](ctx, ids); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(ids, func(id string) bool { return b.accounts[id] == nil }) {
		return nil, fault.Refused(fault.Attempt{Action: policy.Read, Subject: ent.TypeAccount}, "This report covers accounts that you may not read.")
	}
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	b.consolidated = organizationID == nil && slices.ContainsFunc(access.Actor.Seats, func(seat *policy.Seat) bool {
		return seat.Role.Scope == policy.ScopePlatform && seat.OrganizationID == ""
	})
	if b.sums = sums; b.consolidated {
		b.cancelFees()
	}
	return b, nil
}

// cancelFees sets the fees paid against the fees earned. A fee whose other side was deleted with its organization is left standing.
func (b *books) cancelFees() {
	left, kept := map[string]money.Amount{}, []sum{}
	for _, s := range b.sums {
		if b.isFee(s) {
			left[s.Part] += s.Debits
		}
	}
	for _, s := range b.sums {
		if b.isFee(s) {
			if left[s.Part] == 0 || (left[s.Part] > 0) != (s.Debits > 0) {
				continue
			}
			s.Debits, left[s.Part] = left[s.Part], 0
		}
		kept = append(kept, s)
	}
	b.sums = kept
}

// isFee is false of a distribution's two bank lines, which cancel each other by themselves.
func (b *books) isFee(s sum) bool {
	return s.Source == journalline.SourceDISTRIBUTION && s.Debits != 0 && b.accounts[s.AccountID].Kind != account.KindASSET
}
