package giving

import (
	"cmp"
	"context"
	"encoding/base64"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/settings"
)

// OrganizationName names the organization of a row that the viewer has read. A donor may read nothing else of it.
func OrganizationName(ctx context.Context, row policy.Row) (string, error) {
	found, err := guard.First[*ent.Organization](guard.FollowAll(door.Open(ctx, door.HiddenRows), row, guard.SubjectOf(ctx, row).Link("organization")))
	return rows.Value(found).Name, err
}

// Recipient returns what a gift's receipt says of its organization.
func Recipient(ctx context.Context, gift *ent.Donation) (*model.GiftRecipient, error) {
	name, err := OrganizationName(ctx, gift)
	if err != nil {
		return nil, err
	}
	target := guard.SubjectOf(ctx, &ent.OrganizationSettings{})
	link := &policy.Link{Target: target, Local: guard.SubjectOf(ctx, gift).OrganizationColumn(), Remote: target.OrganizationColumn()}
	found, err := guard.First[*ent.OrganizationSettings](guard.FollowAll(door.Open(ctx, door.HiddenRows), gift, link))
	own := rows.Value(found)
	return &model.GiftRecipient{Name: name, Address: own.Address, TaxNumber: own.TaxNumber, ReceiptNote: own.ReceiptNote}, err
}

// Look returns the part of the global settings that is meant for everyone.
func Look(ctx context.Context) (*model.PortalLook, error) {
	platform, err := settings.Platform(ctx)
	if err != nil {
		return nil, err
	}
	name := rows.Value(platform.PortalName)
	if name == "" && platform.SponsorID != nil {
		sponsor, err := ent.FromContext(ctx).Organization.Get(door.Open(ctx, door.HiddenRows), *platform.SponsorID)
		if err != nil {
			return nil, err
		}
		name = sponsor.Name
	}
	logo := base64.StdEncoding.EncodeToString(rows.Value(platform.Logo))
	return &model.PortalLook{Name: cmp.Or(name, "Donor portal"), Colour: platform.PortalColour, Logo: rows.OrNil(logo), Currency: platform.Currency}, nil
}
