// Package settings keeps what the platform and each organization have set for themselves.
package settings

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/organizationsettings"
	"github.com/fieldgate/fieldgate/ent/platformsettings"
)

// Platform returns the global settings, or their defaults. The viewer may not be allowed
// to read them, so only what is meant for everyone, such as the portal's name, may reach them.
func Platform(ctx context.Context) (*ent.PlatformSettings, error) {
	stored, err := ent.FromContext(ctx).PlatformSettings.Query().Only(door.Open(ctx, door.HiddenRows))
	if ent.IsNotFound(err) {
		return &ent.PlatformSettings{FeeBasisPoints: platformsettings.DefaultFeeBasisPoints, Currency: platformsettings.DefaultCurrency}, nil
	}
	return stored, err
}

// Of is Platform for one organization's settings, which receipts and public pages show.
func Of(ctx context.Context, organizationID string) (*ent.OrganizationSettings, error) {
	stored, err := ent.FromContext(ctx).OrganizationSettings.Query().Where(organizationsettings.OrganizationID(organizationID)).
		Only(door.Open(ctx, door.HiddenRows))
	if ent.IsNotFound(err) {
		return &ent.OrganizationSettings{OrganizationID: organizationID}, nil
	}
	return stored, err
}
