package resolve

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	entcontact "github.com/fieldgate/fieldgate/ent/contact"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
)

func (query) Contact(ctx context.Context, id string) (*ent.Contact, error) {
	return rows.Get[*ent.Contact](ctx, id)
}

func (query) Contacts(ctx context.Context, first *int, after *string, kind *entcontact.Kind, search, locationID, userID *string, orderBy rows.Order) (*model.ContactConnection, error) {
	return rows.From[*ent.Contact](ctx).Equal("kind", kind).Equal(policy.LocationID, locationID).Equal(policy.UserID, userID).
		Search(search, "name", "email", "phone").Page(first, after, orderBy.By("name"))
}

func (query) Assignments(ctx context.Context, first *int, after, userID *string, active *bool) (*model.AssignmentConnection, error) {
	return rows.From[*ent.Assignment](ctx).Equal(policy.UserID, userID).IsNull("endedAt", active).Page(first, after, rows.Newest)
}

func (mutation) CreateContact(ctx context.Context, input model.CreateContactInput) (*ent.Contact, error) {
	return contact.Create(ctx, input)
}

func (mutation) UpdateContact(ctx context.Context, id string, input model.UpdateContactInput) (*ent.Contact, error) {
	return contact.Update(ctx, id, input)
}

func (mutation) DeleteContact(ctx context.Context, id string) (*string, error) {
	return rows.Delete[*ent.Contact](ctx, id)
}

func (mutation) AssignContact(ctx context.Context, contactID, userID string, note *string) (*ent.Assignment, error) {
	return contact.Assign(ctx, contactID, userID, note)
}

func (mutation) EndAssignment(ctx context.Context, id string) (*ent.Assignment, error) {
	return contact.EndAssignment(ctx, id)
}
