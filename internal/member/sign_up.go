package member

import (
	"context"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/location"
	"github.com/fieldgate/fieldgate/ent/organization"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/text"
)

// SignUp makes an account. For a taken address it only mails the owner, after the same checks and hashing.
func SignUp(ctx context.Context, input model.SignUpInput) error {
	ctx = door.Open(auth.WithViewer(ctx, nil), door.NoViewer)
	place, err := signUpPlace(ctx, input)
	if err != nil {
		return err
	}
	person, err := NewPerson(ctx, nil, &input.Email, &input.Password,
		account.Details{FirstName: input.FirstName.Value(), LastName: input.LastName.Value(), Phone: input.Phone.Value()})
	if err != nil {
		return err
	}
	return store.Write(ctx, func(ctx context.Context) error {
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		room, err := account.AskForMail(ctx, input.Email)
		if err != nil {
			return err
		}
		taken, err := account.Find(ctx, input.Email)
		if err != nil || taken != nil && !room {
			return err
		}
		if taken != nil {
			return account.MailReset(ctx, taken, "You already have an account", "Someone tried to sign up with your address, which already has an account.")
		}
		name := input.OrganizationName.Value()
		if name != nil {
			founded, err := ent.FromContext(ctx).Organization.Create().SetName(*name).Save(ctx)
			if err != nil {
				return err
			}
			if _, err := ledger.OpenBooks(ctx, founded.ID); err != nil {
				return err
			}
			place.OrganizationID = founded.ID
		}
		holder, _, err := person.Account(audit.By(ctx, "", place.OrganizationID), place.OrganizationID)
		if err != nil {
			return err
		}
		if place.Role != guard.Policy(ctx).Settings.Everyone {
			if _, err := Join(audit.By(ctx, holder.ID, place.OrganizationID), Joining{Place: place, UserID: holder.ID, Approved: name != nil}); err != nil {
				return err
			}
		}
		return account.Greet(ctx, holder, "Confirm your address", "Thank you for signing up.")
	})
}

func signUpPlace(ctx context.Context, input model.SignUpInput) (Place, error) {
	settings, db := guard.Policy(ctx).Settings, ent.FromContext(ctx)
	place := Place{Role: settings.SignUp, OrganizationID: rows.Value(input.OrganizationID.Value()), LocationID: rows.Value(input.LocationID.Value())}
	if name := input.OrganizationName.Value(); name != nil {
		return Place{Role: settings.Founder}, checkFounding(settings, place, *name)
	}
	if place.Role == nil {
		return place, fault.Refused(fault.Attempt{Action: "signUp", Subject: policy.User}, "People cannot sign themselves up here. Ask for an invitation.")
	}
	if place.Role.Scope != policy.ScopeOrganization {
		return place, place.check()
	}
	candidates := db.Organization.Query().Limit(2)
	if input.OrganizationID.Value() != nil {
		candidates.Where(organization.ID(place.OrganizationID))
	} else if place.LocationID != "" {
		candidates.Where(organization.HasLocationsWith(location.ID(place.LocationID)))
	}
	found, err := candidates.IDs(ctx)
	if err != nil {
		return place, err
	}
	if len(found) != 1 {
		return place, fault.Invalidf(policy.OrganizationID, "Choose one of the organizations on offer.")
	}
	if place.OrganizationID = found[0]; input.LocationID.Value() == nil {
		return place, nil
	}
	there, err := db.Location.Query().Where(location.ID(place.LocationID), location.OrganizationID(place.OrganizationID)).Exist(ctx)
	if err == nil && !there {
		err = fault.Invalidf(policy.LocationID, "Choose one of the organization's locations.")
	}
	return place, err
}

func checkFounding(settings policy.Settings, joined Place, name string) error {
	if settings.Founder == nil {
		return fault.Refused(fault.Attempt{Action: "signUp", Subject: policy.Organization}, "Organizations cannot be founded by signing up here.")
	}
	if joined.OrganizationID != "" || joined.LocationID != "" {
		return fault.Invalidf("organizationName", "Either found an organization or join one, not both.")
	}
	if err := text.Line(strings.TrimSpace(name)); err != nil {
		return fault.Invalidf("organizationName", "The organization's name %s.", err)
	}
	return nil
}

// SignUpOptions lists the organizations and locations that anyone may join.
func SignUpOptions(ctx context.Context) ([]*model.SignUpOption, error) {
	options := []*model.SignUpOption{}
	if role := guard.Policy(ctx).Settings.SignUp; role == nil || role.Scope != policy.ScopeOrganization {
		return options, nil
	}
	organizations, err := ent.FromContext(ctx).Organization.Query().Order(organization.ByName()).
		WithLocations(func(q *ent.LocationQuery) { q.Order(location.ByName()) }).All(door.Open(ctx, door.NoViewer))
	for _, o := range organizations {
		option := &model.SignUpOption{Organization: &model.Choice{ID: o.ID, Name: o.Name}}
		for _, l := range o.Edges.Locations {
			option.Locations = append(option.Locations, &model.Choice{ID: l.ID, Name: l.Name})
		}
		options = append(options, option)
	}
	return options, err
}
