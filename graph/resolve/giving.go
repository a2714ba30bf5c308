package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/graph/generated"
	"github.com/fieldgate/fieldgate/internal/calendar"
	"github.com/fieldgate/fieldgate/internal/giving"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
)

type (
	donorFields    struct{}
	donationFields struct{}
)

func (Root) Donor() generated.DonorResolver       { return donorFields{} }
func (Root) Donation() generated.DonationResolver { return donationFields{} }

func (donorFields) OrganizationName(ctx context.Context, d *ent.Donor) (string, error) {
	return giving.OrganizationName(ctx, d)
}

func (donorFields) TotalGiven(ctx context.Context, d *ent.Donor) (*money.Amount, error) {
	return nullable(giving.Total(ctx, d, "donorId"))
}

func (donorFields) Donations(ctx context.Context, d *ent.Donor, first *int, after *string) (*model.DonationConnection, error) {
	return rows.From[*ent.Donation](ctx).Equal("donorId", d.ID).Page(first, after, giving.Latest)
}

func (donationFields) OrganizationName(ctx context.Context, d *ent.Donation) (string, error) {
	return giving.OrganizationName(ctx, d)
}

func (donationFields) Recipient(ctx context.Context, d *ent.Donation) (*model.GiftRecipient, error) {
	return giving.Recipient(ctx, d)
}

func (donationFields) Deposited(ctx context.Context, d *ent.Donation) (*bool, error) {
	return nullable(giving.Deposited(ctx, d))
}

func (donationFields) ReceiptURL(ctx context.Context, d *ent.Donation) (*string, error) {
	return giving.ReceiptURL(ctx, d), nil
}

func (query) Donor(ctx context.Context, id string) (*ent.Donor, error) {
	return rows.Get[*ent.Donor](ctx, id)
}

func (query) Donors(ctx context.Context, first *int, after, search, organizationID *string, orderBy rows.Order) (*model.DonorConnection, error) {
	return rows.From[*ent.Donor](ctx).InOrganization(organizationID).Search(search, "name", "email", "phone").Page(first, after, orderBy.By("name"))
}

func (query) Donation(ctx context.Context, id string) (*ent.Donation, error) {
	return rows.Get[*ent.Donation](ctx, id)
}

func (query) Donations(ctx context.Context, first *int, after, organizationID, donorID, appealID *string, method *donation.Method, refunded *bool, search *string, from, to *calendar.Date) (*model.DonationConnection, error) {
	gifts := rows.From[*ent.Donation](ctx).InOrganization(organizationID).Equal("donorId", donorID).Equal("appealId", appealID).
		Equal("method", method).OnDays("date", from, to)
	if refunded != nil {
		gifts.IsNull("refundedOn", new(!*refunded))
	}
	return rows.Having(gifts, "donor", rows.From[*ent.Donor](ctx).Search(search, "name", "email")).Page(first, after, giving.Latest)
}

func (query) TaxStatement(ctx context.Context, year int, donorID *string) (*model.TaxStatement, error) {
	return giving.Statement(ctx, year, donorID)
}

func (query) GivingSummary(ctx context.Context, donorID *string) (*model.GivingSummary, error) {
	return giving.Summary(ctx, donorID)
}

func (query) PortalLook(ctx context.Context) (*model.PortalLook, error) { return giving.Look(ctx) }

func (mutation) CreateDonor(ctx context.Context, input model.CreateDonorInput) (*ent.Donor, error) {
	return giving.CreateDonor(ctx, input)
}

func (mutation) UpdateDonor(ctx context.Context, id string, input model.UpdateDonorInput) (*ent.Donor, error) {
	return giving.UpdateDonor(ctx, id, input)
}

func (mutation) DeleteDonor(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Donor](ctx, id)
}

func (mutation) InviteDonor(ctx context.Context, id string) (*ent.Donor, error) {
	return giving.Invite(ctx, id)
}

func (mutation) RecordDonation(ctx context.Context, input model.RecordDonationInput) (*ent.Donation, error) {
	return giving.Record(ctx, input)
}

func (mutation) CorrectDonation(ctx context.Context, id string, input model.CorrectDonationInput) (*ent.Donation, error) {
	return giving.Correct(ctx, id, input)
}

func (mutation) DeleteDonation(ctx context.Context, id string) (*string, error) {
	return &id, giving.Delete(ctx, id)
}

func (mutation) RefundDonation(ctx context.Context, id string, date *calendar.Date) (*ent.Donation, error) {
	return giving.Refund(ctx, id, date)
}
