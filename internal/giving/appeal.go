package giving

import (
	"cmp"
	"context"
	"crypto/rand"
	"net/url"
	"strings"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/appeal"
	"github.com/fieldgate/fieldgate/ent/donation"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/money"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/settings"
	"github.com/fieldgate/fieldgate/internal/text"
)

// CreateAppeal makes a giving page.
func CreateAppeal(ctx context.Context, input model.CreateAppealInput) (*ent.Appeal, error) {
	if err := cmp.Or(checkAmount("goal", input.Goal.Value()), checkPaymentURL(input.PaymentURL.Value())); err != nil {
		return nil, err
	}
	create := ent.FromContext(ctx).Appeal.Create().SetTitle(input.Title).SetNillableText(input.Text.Value()).SetNillableGoal(input.Goal.Value()).
		SetNillablePaymentURL(input.PaymentURL.Value()).SetNillablePublished(input.Published.Value()).SetNillableFundID(input.FundID.Value()).
		SetPublicID(strings.ToLower(rand.Text()))
	rows.IfGiven(input.OrganizationID, create.Mutation().SetOrganizationID)
	return create.Save(ctx)
}

// UpdateAppeal changes a giving page.
func UpdateAppeal(ctx context.Context, id string, input model.UpdateAppealInput) (*ent.Appeal, error) {
	held, err := rows.Hold[*ent.Appeal](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Text, m.SetText, m.ClearText)
	rows.Optional(input.Goal, m.SetGoal, m.ClearGoal)
	rows.Optional(input.PaymentURL, m.SetPaymentURL, m.ClearPaymentURL)
	rows.Optional(input.FundID, m.SetFundID, m.ClearFundID)
	if err := cmp.Or(
		rows.Required("title", input.Title, m.SetTitle), rows.Required("published", input.Published, m.SetPublished),
		checkAmount("goal", input.Goal.Value()), checkPaymentURL(input.PaymentURL.Value()),
	); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

func checkPaymentURL(written *string) error {
	address := strings.TrimSpace(rows.Value(written))
	link, err := url.Parse(address)
	if address != "" && (err != nil || link.Hostname() == "" || link.User != nil || link.Scheme != "http" && link.Scheme != "https") {
		return fault.Invalidf("paymentUrl", "The payment link must be a web address that starts with https:// or http://.")
	}
	return nil
}

// Public returns what an appeal's link shows, or nil.
func Public(ctx context.Context, publicID string) (*model.PublicAppeal, error) {
	if !text.Storable(publicID) {
		return nil, nil
	}
	ctx, db := door.Open(ctx, door.NoViewer), ent.FromContext(ctx)
	found, err := db.Appeal.Query().Where(appeal.PublicID(publicID), appeal.Published(true)).WithOrganization().Only(ctx)
	if err != nil {
		return nil, ent.MaskNotFound(err)
	}
	own, err := settings.Of(ctx, found.OrganizationID)
	if err != nil {
		return nil, err
	}
	var totals []struct{ Sum *int64 }
	if err := db.Donation.Query().Where(donation.AppealID(found.ID), donation.RefundedOnIsNil()).
		Aggregate(ent.As(ent.Sum(donation.FieldAmount), "sum")).Scan(ctx, &totals); err != nil {
		return nil, err
	}
	return &model.PublicAppeal{
		Title: found.Title, Text: found.Text, OrganizationName: found.Edges.Organization.Name, Goal: found.Goal,
		Raised: money.Amount(rows.Value(totals[0].Sum)), PaymentURL: cmp.Or(found.PaymentURL, own.PaymentURL),
	}, nil
}
