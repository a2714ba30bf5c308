// Package outreach holds email campaigns, who has declined them, and video pages.
package outreach

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/mail"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// CreateCampaign starts a draft.
func CreateCampaign(ctx context.Context, input model.CreateCampaignInput) (*ent.Campaign, error) {
	create := ent.FromContext(ctx).Campaign.Create().SetSubject(input.Subject).SetBody(input.Body).SetAudience(input.Audience)
	rows.IfGiven(input.OrganizationID, create.Mutation().SetOrganizationID)
	return create.Save(ctx)
}

// holdDraft locks a campaign, so that of two who send it at once the second finds it sent.
func holdDraft(ctx context.Context, action, id string) (*ent.Campaign, error) {
	held, err := rows.Hold[*ent.Campaign](ctx, action, id)
	if err == nil && held.SentAt != nil {
		return nil, fault.New(fault.Conflict, "This campaign has already been sent.")
	}
	return held, err
}

// UpdateCampaign changes a draft.
func UpdateCampaign(ctx context.Context, id string, input model.UpdateCampaignInput) (*ent.Campaign, error) {
	draft, err := holdDraft(ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := draft.Update()
	m := update.Mutation()
	if err := cmp.Or(
		rows.Required("subject", input.Subject, m.SetSubject), rows.Required("body", input.Body, m.SetBody),
		rows.Required("audience", input.Audience, m.SetAudience),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

// DeleteCampaign deletes a draft.
func DeleteCampaign(ctx context.Context, id string) (*string, error) {
	draft, err := holdDraft(ctx, policy.Delete, id)
	if err != nil {
		return nil, err
	}
	return &id, ent.FromContext(ctx).Campaign.DeleteOne(draft).Exec(ctx)
}

// Send queues a draft for each of its recipients.
func Send(ctx context.Context, id string) (*ent.Campaign, error) {
	draft, err := holdDraft(ctx, "send", id)
	if err != nil {
		return nil, err
	}
	if err := lockSubscribers(ctx, draft.OrganizationID); err != nil {
		return nil, err
	}
	addresses, err := recipients(ctx, draft)
	if err != nil {
		return nil, err
	}
	if len(addresses) == 0 {
		return nil, fault.New(fault.Conflict, "Nobody in this audience has an address and accepts mail, so nothing was sent.")
	}
	sent, err := draft.Update().SetSentAt(clock.Now(ctx)).SetRecipients(len(addresses)).Save(ctx)
	if err != nil {
		return nil, err
	}
	return sent, queue(door.Open(ctx, door.Consequence), sent, addresses)
}

func queue(ctx context.Context, sent *ent.Campaign, addresses []string) error {
	sender, err := ent.FromContext(ctx).Organization.Get(ctx, sent.OrganizationID)
	if err != nil {
		return err
	}
	tokens, err := subscribe(ctx, sender.ID, addresses)
	if err != nil {
		return err
	}
	for _, address := range addresses {
		link := mail.Link(ctx, UnsubscribePath, tokens[address])
		if err := mail.QueueBulk(ctx, address, link, sent.Subject, sent.Body, "Sent by "+sender.Name+". To get no more of these:\n"+link); err != nil {
			return err
		}
	}
	return nil
}
