// Package giving keeps donors, their gifts and the pages that ask for them. It records money, and moves none.
package giving

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Module is this package's name in a policy.
const Module = "giving"

// CreateDonor starts a record of a giver.
func CreateDonor(ctx context.Context, input model.CreateDonorInput) (*ent.Donor, error) {
	create := ent.FromContext(ctx).Donor.Create().SetName(input.Name).SetNillablePhone(input.Phone.Value()).
		SetNillableAddress(input.Address.Value()).SetNillableNotes(input.Notes.Value()).SetNillableAcceptsMail(input.AcceptsMail.Value())
	m := create.Mutation()
	rows.IfGiven(input.Email, func(email string) { m.SetEmail(text.NormalEmail(email)) })
	rows.IfGiven(input.OrganizationID, m.SetOrganizationID)
	return create.Save(ctx)
}

// UpdateDonor changes a donor's details.
func UpdateDonor(ctx context.Context, id string, input model.UpdateDonorInput) (*ent.Donor, error) {
	if input.Email.IsSet() {
		// Before the row's lock, which is the order that a proof takes them in.
		if err := account.LockMemberships(ctx); err != nil {
			return nil, err
		}
	}
	held, err := rows.Hold[*ent.Donor](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Email, func(email string) { m.SetEmail(text.NormalEmail(email)) }, m.ClearEmail)
	rows.Optional(input.Phone, m.SetPhone, m.ClearPhone)
	rows.Optional(input.Address, m.SetAddress, m.ClearAddress)
	rows.Optional(input.Notes, m.SetNotes, m.ClearNotes)
	if err := cmp.Or(rows.Required("name", input.Name, m.SetName), rows.Required("acceptsMail", input.AcceptsMail, m.SetAcceptsMail)); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}
