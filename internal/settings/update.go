package settings

import (
	"cmp"
	"context"
	"net/url"
	"regexp"
	"strings"

	"golang.org/x/text/currency"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

var hexColour = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)

// UpdatePlatform changes the global settings. The first change makes their row, so that it too is judged as an update.
func UpdatePlatform(ctx context.Context, input model.UpdatePlatformSettingsInput) (*ent.PlatformSettings, error) {
	if err := store.Lock(ctx, "global settings"); err != nil {
		return nil, err
	}
	stored, err := Platform(ctx)
	if err == nil && stored.ID == "" {
		stored, err = ent.FromContext(ctx).PlatformSettings.Create().Save(door.Open(ctx, door.Consequence))
	}
	if err != nil {
		return nil, err
	}
	held, err := rows.Hold[*ent.PlatformSettings](ctx, policy.Update, stored.ID)
	if err != nil {
		return nil, err
	}
	if fee := input.FeeBasisPoints.Value(); fee != nil && (*fee < 0 || *fee > 10_000) {
		return nil, fault.Invalidf("feeBasisPoints", "The fee must be from 0%% to 100%%.")
	}
	if colour := given(input.PortalColour.Value()); colour != "" && !hexColour.MatchString(colour) {
		return nil, fault.Invalidf("portalColour", "Write the colour as # and six hexadecimal digits, such as #1f6f54.")
	}
	if code := input.Currency.Value(); code != nil {
		if _, err := currency.ParseISO(given(code)); err != nil {
			return nil, fault.Invalidf("currency", "Write the currency as its three-letter code, such as USD.")
		}
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.SponsorID, m.SetSponsorID, m.ClearSponsorID)
	rows.Optional(input.PortalName, m.SetPortalName, m.ClearPortalName)
	rows.Optional(input.PortalColour, m.SetPortalColour, m.ClearPortalColour)
	var logoErr error
	rows.Optional(input.LogoURL, func(dataURL string) { logoErr = setLogo(m, dataURL) }, m.ClearLogo)
	if err := cmp.Or(
		logoErr, rows.Required("feeBasisPoints", input.FeeBasisPoints, m.SetFeeBasisPoints),
		rows.Required("currency", input.Currency, func(code string) { m.SetCurrency(strings.ToUpper(code)) }),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

func given(text *string) string { return strings.TrimSpace(rows.Value(text)) }

// whose returns the organization that was named, or else the viewer's.
func whose(ctx context.Context, organizationID *string) (string, error) {
	if organizationID != nil {
		_, err := rows.Referenced[*ent.Organization](ctx, *organizationID)
		return *organizationID, err
	}
	if own := auth.ViewerFrom(ctx).Context.Seat.OrganizationID; own != "" {
		return own, nil
	}
	return "", fault.Invalidf(policy.OrganizationID, "Say which organization's settings you mean.")
}

// Own returns an organization's settings as the viewer may read them, or nil.
func Own(ctx context.Context, organizationID *string) (*ent.OrganizationSettings, error) {
	id, err := whose(ctx, organizationID)
	if err != nil {
		return nil, err
	}
	return guard.First[*ent.OrganizationSettings](guard.Untyped(rows.From[*ent.OrganizationSettings](ctx).Equal(policy.OrganizationID, id).First(1, rows.Oldest)))
}

// Global is Own for the global settings.
func Global(ctx context.Context) (*ent.PlatformSettings, error) {
	return guard.First[*ent.PlatformSettings](guard.Untyped(rows.From[*ent.PlatformSettings](ctx).First(1, rows.Oldest)))
}

// UpdateOwn is UpdatePlatform for one organization's settings.
func UpdateOwn(ctx context.Context, organizationID *string, input model.UpdateOrganizationSettingsInput) (*ent.OrganizationSettings, error) {
	id, err := whose(ctx, organizationID)
	if err != nil {
		return nil, err
	}
	if err := store.Lock(ctx, "settings of "+id); err != nil {
		return nil, err
	}
	stored, err := Of(ctx, id)
	if err == nil && stored.ID == "" {
		stored, err = ent.FromContext(ctx).OrganizationSettings.Create().SetOrganizationID(id).Save(door.Open(ctx, door.Consequence))
	}
	if err != nil {
		return nil, err
	}
	held, err := rows.Hold[*ent.OrganizationSettings](ctx, policy.Update, stored.ID)
	if err != nil {
		return nil, err
	}
	if link := given(input.PaymentURL.Value()); link != "" {
		if parsed, err := url.Parse(link); err != nil || parsed.Scheme != "https" || parsed.Hostname() == "" || parsed.User != nil {
			return nil, fault.Invalidf("paymentUrl", "The payment link must be a web address that begins with https://.")
		}
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Address, m.SetAddress, m.ClearAddress)
	rows.Optional(input.TaxNumber, m.SetTaxNumber, m.ClearTaxNumber)
	rows.Optional(input.PaymentURL, m.SetPaymentURL, m.ClearPaymentURL)
	rows.Optional(input.ReceiptNote, m.SetReceiptNote, m.ClearReceiptNote)
	return update.Save(ctx)
}
