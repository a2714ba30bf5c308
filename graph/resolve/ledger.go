package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	entaccount "github.com/fieldgate/fieldgate/ent/account"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type (
	accountFields      struct{}
	journalEntryFields struct{}
)

var latestEntryFirst = rows.Sort{Columns: []string{"date"}, Descending: true}

func (Root) Account() generated.AccountResolver           { return accountFields{} }
func (Root) JournalEntry() generated.JournalEntryResolver { return journalEntryFields{} }

func (accountFields) Balance(ctx context.Context, of *ent.Account) (*money.Amount, error) {
	return nullable(ledger.Balance(ctx, of))
}

func (journalEntryFields) Reverses(ctx context.Context, entry *ent.JournalEntry) (*ent.JournalEntry, error) {
	return guard.Named[*ent.JournalEntry](ctx, entry, "reversesId")
}

func (journalEntryFields) ReversedBy(ctx context.Context, entry *ent.JournalEntry) (*ent.JournalEntry, error) {
	return ledger.ReversedBy(ctx, entry)
}

func (query) Account(ctx context.Context, id string) (*ent.Account, error) {
	return rows.Get[*ent.Account](ctx, id)
}

func (query) Accounts(ctx context.Context, first *int, after, organizationID *string, kind *entaccount.Kind, archived *bool, search *string) (*model.AccountConnection, error) {
	return rows.From[*ent.Account](ctx).InOrganization(organizationID).Equal("kind", kind).Equal("archived", archived).
		Search(search, "code", "name").Page(first, after, rows.Sort{Columns: []string{"code"}})
}

func (query) Fund(ctx context.Context, id string) (*ent.Fund, error) {
	return rows.Get[*ent.Fund](ctx, id)
}

func (query) Funds(ctx context.Context, first *int, after, organizationID, search *string) (*model.FundConnection, error) {
	return rows.From[*ent.Fund](ctx).InOrganization(organizationID).Search(search, "name").Page(first, after, rows.Sort{Columns: []string{"name"}})
}

func (query) JournalEntry(ctx context.Context, id string) (*ent.JournalEntry, error) {
	return rows.Get[*ent.JournalEntry](ctx, id)
}

func (query) JournalEntries(ctx context.Context, first *int, after, organizationID *string, source *journalentry.Source, sourceID, search *string, from, to *calendar.Date) (*model.JournalEntryConnection, error) {
	return rows.From[*ent.JournalEntry](ctx).InOrganization(organizationID).Equal("source", source).Equal("sourceId", sourceID).
		Search(search, "memo").OnDays("date", from, to).Page(first, after, latestEntryFirst)
}

func (query) JournalLines(ctx context.Context, first *int, after, organizationID, accountID, fundID *string, from, to *calendar.Date) (*model.JournalLineConnection, error) {
	return rows.From[*ent.JournalLine](ctx).InOrganization(organizationID).Equal("accountId", accountID).Equal("fundId", fundID).
		OnDays("date", from, to).Page(first, after, latestEntryFirst)
}

func (mutation) OpenBooks(ctx context.Context, organizationID *string) (*bool, error) {
	_, err := ledger.Begin(ctx, organizationID)
	return done(err)
}

func (mutation) CreateAccount(ctx context.Context, input model.CreateAccountInput) (*ent.Account, error) {
	return ledger.CreateAccount(ctx, input)
}

func (mutation) UpdateAccount(ctx context.Context, id string, input model.UpdateAccountInput) (*ent.Account, error) {
	return ledger.UpdateAccount(ctx, id, input)
}

func (mutation) DeleteAccount(ctx context.Context, id string) (*string, error) {
	return &id, ledger.DeleteAccount(ctx, id)
}

func (mutation) CreateFund(ctx context.Context, input model.CreateFundInput) (*ent.Fund, error) {
	return ledger.CreateFund(ctx, input)
}

func (mutation) UpdateFund(ctx context.Context, id string, input model.UpdateFundInput) (*ent.Fund, error) {
	return ledger.UpdateFund(ctx, id, input)
}

func (mutation) DeleteFund(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Fund](ctx, id)
}

func (mutation) PostJournalEntry(ctx context.Context, input model.PostJournalEntryInput) (*ent.JournalEntry, error) {
	return ledger.PostByHand(ctx, input)
}

func (mutation) ReverseJournalEntry(ctx context.Context, id string, date *calendar.Date, memo *string) (*ent.JournalEntry, error) {
	return ledger.Reverse(ctx, id, date, memo)
}
