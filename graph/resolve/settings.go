package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/settings"
)

type platformSettingsFields struct{}

func (Root) PlatformSettings() generated.PlatformSettingsResolver { return platformSettingsFields{} }

func (platformSettingsFields) LogoURL(_ context.Context, of *ent.PlatformSettings) (*string, error) {
	return settings.LogoURL(of), nil
}

func (query) PlatformSettings(ctx context.Context) (*ent.PlatformSettings, error) {
	return settings.Global(ctx)
}

func (query) OrganizationSettings(ctx context.Context, organizationID *string) (*ent.OrganizationSettings, error) {
	return settings.Own(ctx, organizationID)
}

func (mutation) UpdatePlatformSettings(ctx context.Context, input model.UpdatePlatformSettingsInput) (*ent.PlatformSettings, error) {
	return settings.UpdatePlatform(ctx, input)
}

func (mutation) UpdateOrganizationSettings(ctx context.Context, organizationID *string, input model.UpdateOrganizationSettingsInput) (*ent.OrganizationSettings, error) {
	return settings.UpdateOwn(ctx, organizationID, input)
}
