package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/internal/importer"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/sheet"
)

func importOf(file sheet.File, dryRun bool, options *sheet.Options) importer.Request {
	return importer.Request{File: file, DryRun: dryRun, Options: rows.Value(options)}
}

func (mutation) ImportMembers(ctx context.Context, file sheet.File, organizationID *string, dryRun bool, options *sheet.Options) (*importer.Report, error) {
	return importer.Members(ctx, organizationID, importOf(file, dryRun, options))
}

func (mutation) ImportDonors(ctx context.Context, file sheet.File, organizationID *string, dryRun bool, options *sheet.Options) (*importer.Report, error) {
	return importer.Donors(ctx, organizationID, importOf(file, dryRun, options))
}

func (mutation) ImportDonations(ctx context.Context, file sheet.File, organizationID *string, dryRun bool, options *sheet.Options) (*importer.Report, error) {
	return importer.Donations(ctx, organizationID, importOf(file, dryRun, options))
}
