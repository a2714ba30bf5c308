package outreach

import (
	"context"
	"slices"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/campaign"
	"github.com/fieldgate/fieldgate/ent/contact"
	"github.com/fieldgate/fieldgate/ent/donor"
	"github.com/fieldgate/fieldgate/ent/subscriber"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Reach counts those to whom the viewer would send a campaign now.
func Reach(ctx context.Context, id string) (int, error) {
	draft, err := rows.Get[*ent.Campaign](ctx, id)
	if err != nil {
		return 0, err
	}
	addresses, err := recipients(ctx, draft)
	return len(addresses), err
}

// recipients returns each address once, however many lists it is on.
func recipients(ctx context.Context, c *ent.Campaign) ([]string, error) {
	lists := map[campaign.Audience]func() ([]string, error){
		campaign.AudienceDONORS:     func() ([]string, error) { return listed[*ent.Donor](ctx, c, nil) },
		campaign.AudiencePROSPECTS:  func() ([]string, error) { return listed[*ent.Contact](ctx, c, new(contact.KindPROSPECT)) },
		campaign.AudienceVOLUNTEERS: func() ([]string, error) { return listed[*ent.Contact](ctx, c, new(contact.KindVOLUNTEER)) },
	}
	var addresses []string
	for audience, list := range lists {
		if c.Audience != audience && c.Audience != campaign.AudienceEVERYONE {
			continue
		}
		found, err := list()
		if err != nil {
			return nil, err
		}
		addresses = append(addresses, found...)
	}
	refusing, err := declined(door.Open(ctx, door.HiddenRows), c.OrganizationID)
	slices.Sort(addresses)
	return slices.DeleteFunc(slices.Compact(addresses), func(address string) bool { return refusing[address] }), err
}

// listed returns the addresses that the viewer may read on one of the organization's lists.
func listed[T policy.Row](ctx context.Context, c *ent.Campaign, kind *contact.Kind) ([]string, error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, err
	}
	var none T
	subject := access.Policy.Subject(none.RowType())
	if subject == nil || len(access.Usable(policy.Read, subject, "email")) == 0 {
		return nil, nil
	}
	// The viewer need not be allowed to read the organization's id on these rows: it is the campaign's.
	onList := rows.From[T](ctx).Where("email", policy.OneOf(subject.OrganizationColumn(), c.OrganizationID)).IsNull("email", new(false))
	found, err := onList.Equal("kind", kind).All(rows.Oldest)
	addresses := make([]string, len(found))
	for i, row := range found {
		addresses[i] = guard.Text(row, "email")
	}
	return addresses, err
}

// declined returns the addresses that want no campaigns. A refusal on one record holds for the address on every list.
func declined(ctx context.Context, organizationID string) (map[string]bool, error) {
	db := ent.FromContext(ctx)
	unsubscribed, err := db.Subscriber.Query().Where(subscriber.OrganizationID(organizationID), subscriber.UnsubscribedAtNotNil()).
		Select(subscriber.FieldEmail).Strings(ctx)
	if err != nil {
		return nil, err
	}
	unwilling, err := db.Donor.Query().Where(donor.OrganizationID(organizationID), donor.AcceptsMail(false), donor.EmailNotNil()).
		Select(donor.FieldEmail).Strings(ctx)
	refusing := map[string]bool{}
	for _, address := range slices.Concat(unsubscribed, unwilling) {
		refusing[address] = true
	}
	return refusing, err
}
