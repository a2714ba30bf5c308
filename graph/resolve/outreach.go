package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/outreach"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) Campaign(ctx context.Context, id string) (*ent.Campaign, error) {
	return rows.Get[*ent.Campaign](ctx, id)
}

func (query) Campaigns(ctx context.Context, first *int, after, search *string, sent *bool, organizationID *string) (*model.CampaignConnection, error) {
	found := rows.From[*ent.Campaign](ctx).InOrganization(organizationID).Search(search, "subject")
	if sent != nil {
		found.IsNull("sentAt", new(!*sent))
	}
	return found.Page(first, after, rows.Newest)
}

func (query) CampaignReach(ctx context.Context, id string) (*int, error) {
	return nullable(outreach.Reach(ctx, id))
}

func (query) VideoPage(ctx context.Context, id string) (*ent.VideoPage, error) {
	return rows.Get[*ent.VideoPage](ctx, id)
}

func (query) VideoPages(ctx context.Context, first *int, after, search, organizationID *string) (*model.VideoPageConnection, error) {
	return rows.From[*ent.VideoPage](ctx).InOrganization(organizationID).Search(search, "title").Page(first, after, rows.Newest)
}

func (query) PublicVideoPage(ctx context.Context, publicID string) (*model.PublicVideoPage, error) {
	return outreach.PublicVideoPage(ctx, publicID)
}

func (query) MailSubscription(ctx context.Context, token string) (*model.MailSubscription, error) {
	return outreach.Subscription(ctx, token)
}

func (mutation) CreateCampaign(ctx context.Context, input model.CreateCampaignInput) (*ent.Campaign, error) {
	return outreach.CreateCampaign(ctx, input)
}

func (mutation) UpdateCampaign(ctx context.Context, id string, input model.UpdateCampaignInput) (*ent.Campaign, error) {
	return outreach.UpdateCampaign(ctx, id, input)
}

func (mutation) DeleteCampaign(ctx context.Context, id string) (*string, error) {
	return outreach.DeleteCampaign(ctx, id)
}

func (mutation) SendCampaign(ctx context.Context, id string) (*ent.Campaign, error) {
	return outreach.Send(ctx, id)
}

func (mutation) Unsubscribe(ctx context.Context, token string) (*model.MailSubscription, error) {
	return outreach.Unsubscribe(ctx, token)
}

func (mutation) CreateVideoPage(ctx context.Context, input model.CreateVideoPageInput) (*ent.VideoPage, error) {
	return outreach.CreateVideoPage(ctx, input)
}

func (mutation) UpdateVideoPage(ctx context.Context, id string, input model.UpdateVideoPageInput) (*ent.VideoPage, error) {
	return outreach.UpdateVideoPage(ctx, id, input)
}

func (mutation) DeleteVideoPage(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.VideoPage](ctx, id)
}

func (mutation) ConvertProspect(ctx context.Context, id string) (*string, error) {
	return nullable(outreach.ConvertProspect(ctx, id))
}
