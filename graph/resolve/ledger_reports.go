package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) BalanceSheet(ctx context.Context, asOf calendar.Date, organizationID *string) (*model.BalanceSheet, error) {
	return ledger.BalanceSheet(ctx, asOf, organizationID)
}

func (query) IncomeStatement(ctx context.Context, from, to calendar.Date, organizationID *string) (*model.IncomeStatement, error) {
	return ledger.IncomeStatement(ctx, from, to, organizationID)
}

func (query) ProfitAndLoss(ctx context.Context, from, to calendar.Date, organizationID *string) (*model.ProfitAndLoss, error) {
	return ledger.ProfitAndLoss(ctx, from, to, organizationID)
}

func (query) FundBalances(ctx context.Context, asOf calendar.Date, organizationID *string) (*model.FundBalances, error) {
	return ledger.FundBalances(ctx, asOf, organizationID)
}

func (query) GeneralLedger(ctx context.Context, accountID string, from, to *calendar.Date, first *int, after *string) (*model.GeneralLedger, error) {
	return ledger.General(ctx, accountID, from, to, first, after)
}

type distributionFields struct{}

func (Root) Distribution() generated.DistributionResolver { return distributionFields{} }

func (distributionFields) CurrentIncome(ctx context.Context, d *ent.Distribution) (*money.Amount, error) {
	return nullable(ledger.CurrentIncome(ctx, d))
}

func (query) Distribution(ctx context.Context, id string) (*ent.Distribution, error) {
	return rows.Get[*ent.Distribution](ctx, id)
}

func (query) Distributions(ctx context.Context, first *int, after, organizationID, month *string) (*model.DistributionConnection, error) {
	return rows.From[*ent.Distribution](ctx).InOrganization(organizationID).Equal("month", month).Page(first, after, rows.Newest)
}

func (query) DistributionPreview(ctx context.Context, month string, organizationID *string) ([]*model.DistributionPreview, error) {
	return ledger.Preview(ctx, month, organizationID)
}

func (mutation) PostDistributions(ctx context.Context, month string, organizationID *string) ([]*ent.Distribution, error) {
	return ledger.Distribute(ctx, month, organizationID)
}

func (mutation) ReverseDistribution(ctx context.Context, id string) (*ent.Distribution, error) {
	return ledger.ReverseDistribution(ctx, id)
}
