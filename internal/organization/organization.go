// Package organization manages organizations and their locations.
package organization

import (
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/journalentry"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Create founds an organization. A platform role runs it from outside, and so does not become its founder.
func Create(ctx context.Context, input model.CreateOrganizationInput) (*ent.Organization, error) {
	created, err := ent.FromContext(ctx).Organization.Create().SetName(input.Name).SetNillableDescription(input.Description.Value()).Save(ctx)
	if err == nil {
		_, err = ledger.OpenBooks(ctx, created.ID)
	}
	viewer := auth.ViewerFrom(ctx)
	if err != nil || viewer.Context.Seat.Role.Scope == policy.ScopePlatform {
		return created, err
	}
	return created, member.Found(ctx, viewer.User.ID, created.ID)
}

// Update changes an organization's name or description.
func Update(ctx context.Context, id string, input model.UpdateOrganizationInput) (*ent.Organization, error) {
	held, err := rows.Hold[*ent.Organization](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	m := update.Mutation()
	rows.Optional(input.Description, m.SetDescription, m.ClearDescription)
	if err := rows.Required("name", input.Name, m.SetName); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}

// Delete deletes an organization, and the database its rows.
func Delete(ctx context.Context, id, confirmName string) error {
	if err := account.LockMemberships(ctx); err != nil {
		return err
	}
	held, err := rows.Hold[*ent.Organization](ctx, policy.Delete, id)
	if err != nil {
		return err
	}
	if err := checkNoBooks(ctx, id); err != nil {
		return err
	}
	if strings.TrimSpace(confirmName) != held.Name {
		return fault.Invalidf("confirmName", "Type the organization's name exactly to delete it.")
	}
	return ent.FromContext(ctx).Organization.DeleteOne(held).Exec(ctx)
}

// checkNoBooks keeps journal entries, which are never deleted, from going with their organization.
func checkNoBooks(ctx context.Context, id string) error {
	posted, err := ent.FromContext(ctx).JournalEntry.Query().Where(journalentry.OrganizationID(id)).Exist(door.Open(ctx, door.HiddenRows))
	if err == nil && posted {
		return fault.New(fault.Conflict, "This organization has entries in its books, which are never deleted, so it cannot be deleted either.")
	}
	return err
}

// CreateLocation adds a location.
func CreateLocation(ctx context.Context, input model.CreateLocationInput) (*ent.Location, error) {
	create := ent.FromContext(ctx).Location.Create().SetName(input.Name)
	rows.IfGiven(input.OrganizationID, create.Mutation().SetOrganizationID)
	return create.Save(ctx)
}

// UpdateLocation renames a location.
func UpdateLocation(ctx context.Context, id string, input model.UpdateLocationInput) (*ent.Location, error) {
	held, err := rows.Hold[*ent.Location](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := held.Update()
	if err := rows.Required("name", input.Name, update.Mutation().SetName); err != nil {
		return nil, err
	}
	return update.Save(ctx)
}
