package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/bank"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/importer"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

type reconciliationFields struct{}

func (Root) Reconciliation() generated.ReconciliationResolver { return reconciliationFields{} }

func (reconciliationFields) Difference(ctx context.Context, r *ent.Reconciliation) (*money.Amount, error) {
	return nullable(bank.Difference(ctx, r))
}

func (query) Deposit(ctx context.Context, id string) (*ent.Deposit, error) {
	return rows.Get[*ent.Deposit](ctx, id)
}

func (query) Deposits(ctx context.Context, first *int, after, organizationID *string, from, to *calendar.Date) (*model.DepositConnection, error) {
	return rows.From[*ent.Deposit](ctx).InOrganization(organizationID).OnDays("date", from, to).
		Page(first, after, rows.Sort{Columns: []string{"date"}, Descending: true})
}

func (query) UndepositedGifts(ctx context.Context, first *int, after, organizationID *string) (*model.DonationConnection, error) {
	return bank.UndepositedGifts(ctx).InOrganization(organizationID).Page(first, after, rows.Sort{Columns: []string{"date"}})
}

func (query) Reconciliation(ctx context.Context, id string) (*ent.Reconciliation, error) {
	return rows.Get[*ent.Reconciliation](ctx, id)
}

func (query) Reconciliations(ctx context.Context, first *int, after, organizationID, accountID *string) (*model.ReconciliationConnection, error) {
	return rows.From[*ent.Reconciliation](ctx).InOrganization(organizationID).Equal("accountId", accountID).
		Page(first, after, rows.Sort{Columns: []string{"endsOn"}, Descending: true})
}

func (query) StatementLine(ctx context.Context, id string) (*ent.StatementLine, error) {
	return rows.Get[*ent.StatementLine](ctx, id)
}

func (query) StatementLines(ctx context.Context, first *int, after, reconciliationID *string, unmatched *bool) (*model.StatementLineConnection, error) {
	return bank.Lines(ctx, reconciliationID, unmatched).Page(first, after, rows.Sort{Columns: []string{"date"}})
}

func (query) OutstandingLines(ctx context.Context, first *int, after, accountID *string, from, to *calendar.Date, amount *money.Amount) (*model.JournalLineConnection, error) {
	lines, err := bank.Outstanding(ctx, bank.Stretch{AccountID: accountID, From: from, To: to}, amount)
	if err != nil {
		return nil, err
	}
	return lines.Page(first, after, rows.Sort{Columns: []string{"date"}, Descending: true})
}

func (mutation) MakeDeposit(ctx context.Context, input model.MakeDepositInput) (*ent.Deposit, error) {
	return bank.MakeDeposit(ctx, input)
}

func (mutation) VoidDeposit(ctx context.Context, id string) (*ent.Deposit, error) {
	return bank.VoidDeposit(ctx, id)
}

func (mutation) StartReconciliation(ctx context.Context, input model.StartReconciliationInput) (*ent.Reconciliation, error) {
	return bank.Start(ctx, input)
}

func (mutation) UpdateReconciliation(ctx context.Context, id string, input model.UpdateReconciliationInput) (*ent.Reconciliation, error) {
	return bank.Update(ctx, id, input)
}

func (mutation) CloseReconciliation(ctx context.Context, id string) (*ent.Reconciliation, error) {
	return bank.Close(ctx, id)
}

func (mutation) DeleteReconciliation(ctx context.Context, id string) (*string, error) {
	return &id, bank.Discard(ctx, id)
}

func (mutation) ImportStatement(ctx context.Context, reconciliationID string, file sheet.File, dryRun bool, options *sheet.Options) (*importer.Report, error) {
	return bank.ImportStatement(ctx, reconciliationID, importOf(file, dryRun, options))
}

func (mutation) AutoMatchStatement(ctx context.Context, reconciliationID string) (*int, error) {
	return nullable(bank.AutoMatch(ctx, reconciliationID))
}

func (mutation) MatchStatementLine(ctx context.Context, id string, journalLineIDs []string) (*ent.StatementLine, error) {
	return bank.Match(ctx, id, journalLineIDs)
}

func (mutation) PostStatementLine(ctx context.Context, id, accountID string, fundID, memo *string, journalLineIDs []string) (*ent.StatementLine, error) {
	return bank.PostLine(ctx, id, accountID, fundID, memo, journalLineIDs)
}

func (mutation) DeleteStatementLine(ctx context.Context, id string) (*string, error) {
	return &id, bank.DeleteLine(ctx, id)
}
