package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Person names someone by id, or by an address that may not have an account yet.
type Person struct {
	UserID  *string
	Details account.Details
}

// NewPerson checks how an input names someone. It hashes the password, so call it before the first statement.
func NewPerson(ctx context.Context, userID, email, password *string, details account.Details) (Person, error) {
	if (userID == nil) == (email == nil) {
		return Person{}, fault.Invalidf("email", "Name the person by either userId or email.")
	}
	if userID != nil {
		return Person{UserID: userID}, nil
	}
	details.Email = *email
	if err := details.Check(); err != nil || password == nil {
		return Person{Details: details}, err
	}
	hash, err := auth.HashPassword(ctx, "password", *password)
	details.PasswordHash = &hash
	return Person{Details: details}, err
}

// Account returns the person's account untouched, or makes one that the organization may add to.
func (p Person) Account(ctx context.Context, organizationID string) (found *ent.User, isNew bool, err error) {
	if err := account.LockMemberships(ctx); err != nil {
		return nil, false, err
	}
	if p.UserID != nil {
		found, err = rows.Referenced[*ent.User](ctx, *p.UserID)
		return found, false, err
	}
	if found, err = account.Find(ctx, p.Details.Email); found != nil || err != nil {
		return found, false, err
	}
	p.Details.OriginOrganizationID = organizationID
	found, err = account.Create(ctx, p.Details)
	return found, true, err
}

// Add gives a person a role.
func Add(ctx context.Context, input model.AddMemberInput) (*ent.Membership, error) {
	person, err := NewPerson(ctx, input.UserID.Value(), input.Email.Value(), input.Password.Value(),
		account.Details{FirstName: input.FirstName.Value(), LastName: input.LastName.Value(), Phone: input.Phone.Value()})
	if err != nil {
		return nil, err
	}
	ctx, place, err := placeFor(ctx, policy.Membership, input.Role, input.OrganizationID, input.LocationID)
	if err != nil {
		return nil, err
	}
	holder, isNew, err := person.Account(ctx, place.OrganizationID)
	if err != nil {
		return nil, err
	}
	return Welcome(ctx, holder, isNew, place)
}

// Welcome makes a membership that someone else asked for, and tells its holder.
func Welcome(ctx context.Context, holder *ent.User, isNew bool, place Place) (*ent.Membership, error) {
	trusted := isNew || account.Trusts(holder, place.OrganizationID)
	added, err := Join(ctx, Joining{Place: place, UserID: holder.ID, AwaitsProof: !trusted})
	if err != nil {
		return nil, err
	}
	position, err := describe(ctx, place.Role, added.OrganizationID)
	if err != nil {
		return nil, err
	}
	if trusted {
		if err := notify.Send(ctx, holder.ID, "You were added as %s.", position); err != nil {
			return nil, err
		}
	}
	return added, account.Greet(ctx, holder, "You were added as "+position, "You were added as "+position+".")
}
