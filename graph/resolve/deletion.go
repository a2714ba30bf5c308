package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/internal/deletion"
	"github.com/fieldgate/fieldgate/internal/model"
)

func (query) UserDeletion(ctx context.Context, id string) ([]*model.DeletionEffect, error) {
	return deletion.OfUser(ctx, id)
}

func (query) OrganizationDeletion(ctx context.Context, id string) ([]*model.DeletionEffect, error) {
	return deletion.OfOrganization(ctx, id)
}
