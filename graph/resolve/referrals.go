package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/referral"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) ReferralSeeds(ctx context.Context, first *int, after *string, filter *model.ReferralSeedFilter) (*model.ReferralSeedConnection, error) {
	return referral.Seeds(ctx, filter).Page(first, after, rows.Newest)
}

func (query) CheckReferralCode(ctx context.Context, code string) (*model.ReferralCodeState, error) {
	return nullable(referral.Check(ctx, code))
}

func (mutation) CreateReferralSeed(ctx context.Context, input model.CreateReferralSeedInput) (*ent.ReferralSeed, error) {
	return referral.CreateSeed(ctx, input)
}

func (mutation) UpdateReferralSeed(ctx context.Context, id string, note *string) (*ent.ReferralSeed, error) {
	return referral.UpdateSeed(ctx, id, argument(ctx, "note", note))
}

func (mutation) DeleteReferralSeed(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.ReferralSeed](ctx, id)
}
