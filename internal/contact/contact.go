// Package contact keeps an organization's records of people, and who has them in their care.
package contact

import (
	"cmp"
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/assignment"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Create starts a record of a person.
func Create(ctx context.Context, input model.CreateContactInput) (*ent.Contact, error) {
	create := ent.FromContext(ctx).Contact.Create().SetKind(input.Kind).SetName(input.Name).
		SetNillablePhone(input.Phone.Value()).SetNillableNotes(input.Notes.Value()).SetNillableUserID(input.UserID.Value())
	m := create.Mutation()
	rows.IfGiven(input.Email, func(email string) { m.SetEmail(text.NormalEmail(email)) })
	rows.IfGiven(input.OrganizationID, m.SetOrganizationID)
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	return create.Save(ctx)
}

// Update changes a contact. Its assignments follow it to a new location.
func Update(ctx context.Context, id string, input model.UpdateContactInput) (*ent.Contact, error) {
	before, err := rows.Hold[*ent.Contact](ctx, policy.Update, id)
	if err != nil {
		return nil, err
	}
	update := before.Update()
	m := update.Mutation()
	rows.Optional(input.Email, func(email string) { m.SetEmail(text.NormalEmail(email)) }, m.ClearEmail)
	rows.Optional(input.Phone, m.SetPhone, m.ClearPhone)
	rows.Optional(input.Notes, m.SetNotes, m.ClearNotes)
	rows.Optional(input.LocationID, m.SetLocationID, m.ClearLocationID)
	rows.Optional(input.UserID, m.SetUserID, m.ClearUserID)
	if err := cmp.Or(rows.Required("kind", input.Kind, m.SetKind), rows.Required("name", input.Name, m.SetName)); err != nil {
		return nil, err
	}
	after, err := update.Save(ctx)
	if err != nil || rows.Value(after.LocationID) == rows.Value(before.LocationID) {
		return after, err
	}
	follow := ent.FromContext(ctx).Assignment.Update().Where(assignment.ContactID(id))
	rows.SetOrClear(rows.Value(after.LocationID), follow.Mutation().SetLocationID, follow.Mutation().ClearLocationID)
	return after, follow.Exec(door.Open(ctx, door.Consequence))
}
