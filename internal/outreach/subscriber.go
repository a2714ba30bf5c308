package outreach

import (
	"context"
	"crypto/rand"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donor"
	"github.com/fieldgate/fieldgate/ent/subscriber"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/store"
)

// UnsubscribePath is the page that the link in each campaign opens.
const UnsubscribePath = "/unsubscribe"

func lockSubscribers(ctx context.Context, organizationID string) error {
	return store.Lock(ctx, "subscribers of "+organizationID)
}

// subscribe returns the token of each address, and makes those that are missing. It needs the door and the lock.
func subscribe(ctx context.Context, organizationID string, addresses []string) (map[string]string, error) {
	subscribers := ent.FromContext(ctx).Subscriber
	known, err := subscribers.Query().Where(subscriber.OrganizationID(organizationID)).All(ctx)
	if err != nil {
		return nil, err
	}
	tokens := map[string]string{}
	for _, one := range known {
		tokens[one.Email] = one.Token
	}
	for _, address := range addresses {
		if tokens[address] != "" {
			continue
		}
		tokens[address] = rand.Text()
		if err := subscribers.Create().SetOrganizationID(organizationID).SetEmail(address).SetToken(tokens[address]).Exec(ctx); err != nil {
			return nil, err
		}
	}
	return tokens, nil
}

func findSubscriber(ctx context.Context, token string) (*ent.Subscriber, error) {
	found, err := ent.FromContext(ctx).Subscriber.Query().Where(subscriber.Token(token)).WithOrganization().Only(ctx)
	return found, ent.MaskNotFound(err)
}

// Subscription describes a link's token, or returns nil.
func Subscription(ctx context.Context, token string) (*model.MailSubscription, error) {
	found, err := findSubscriber(door.Open(ctx, door.NoViewer), token)
	if found == nil {
		return nil, err
	}
	return &model.MailSubscription{OrganizationName: found.Edges.Organization.Name, Unsubscribed: found.UnsubscribedAt != nil}, nil
}

// Unsubscribe stops an organization's campaigns to an address, and says so on its donor records.
func Unsubscribe(ctx context.Context, token string) (*model.MailSubscription, error) {
	ctx = door.Open(ctx, door.NoViewer)
	found, err := findSubscriber(ctx, token)
	if err != nil {
		return nil, err
	}
	if found == nil {
		return nil, fault.Invalidf("token", "This link is not whole. Copy all of it from the message.")
	}
	return &model.MailSubscription{OrganizationName: found.Edges.Organization.Name, Unsubscribed: true}, store.Write(ctx, func(ctx context.Context) error {
		db := ent.FromContext(ctx)
		if err := db.Subscriber.Update().Where(subscriber.ID(found.ID), subscriber.UnsubscribedAtIsNil()).SetUnsubscribedAt(clock.Now(ctx)).Exec(ctx); err != nil {
			return err
		}
		return db.Donor.Update().Where(donor.OrganizationID(found.OrganizationID), donor.Email(found.Email), donor.AcceptsMail(true)).
			SetAcceptsMail(false).Exec(ctx)
	})
}
