package member

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/invitation"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/ledger"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Init makes the first account, in the policy's highest role, and an organization if one is named.
func Init(ctx context.Context, email, password, organizationName string) (*policy.Role, error) {
	p := guard.Policy(ctx)
	place := Place{Role: slices.MaxFunc(p.Roles, func(a, b *policy.Role) int { return int(a.Rank - b.Rank) })}
	if founder := p.Settings.Founder; founder != nil && founder.Rank == place.Role.Rank {
		place.Role = founder
	}
	if place.Role.Scope == policy.ScopeOrganization && organizationName == "" {
		return nil, fmt.Errorf("the role %s is held in an organization; name one with --organization", place.Role.Name)
	}
	// The operator vouches for the address.
	person, err := NewPerson(ctx, nil, &email, &password, account.Details{Verified: true})
	if err != nil {
		return nil, err
	}
	return place.Role, store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		db := ent.FromContext(ctx)
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		led, err := db.Membership.Query().Where(membership.Role(place.Role.Name)).Exist(ctx)
		if err != nil {
			return err
		}
		if led {
			return fmt.Errorf("this database already has a %s; sign in as them to add people", place.Role.Name)
		}
		if organizationName != "" {
			first, err := db.Organization.Create().SetName(organizationName).Save(ctx)
			if err != nil {
				return err
			}
			if _, err := ledger.OpenBooks(ctx, first.ID); err != nil {
				return err
			}
			if place.Role.Scope == policy.ScopeOrganization {
				place.OrganizationID = first.ID
			}
		}
		holder, isNew, err := person.Account(ctx, place.OrganizationID)
		if err != nil {
			return err
		}
		if !isNew {
			return errors.New("that address already has an account; use another")
		}
		_, err = Join(ctx, Joining{Place: place, UserID: holder.ID, Approved: true})
		return err
	})
}

// Reconcile fits stored rows to the loaded policy. Retired role names become their successors,
// and a role that the policy does not know, or knows with another scope, is an error.
func Reconcile(ctx context.Context) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		p, db := guard.Policy(ctx), ent.FromContext(ctx)
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		stored, err := db.Membership.Query().Unique(true).Select(membership.FieldRole).Strings(ctx)
		if err != nil {
			return err
		}
		for _, name := range stored {
			if p.Role(name) == nil {
				return fmt.Errorf("%s: the database holds memberships with an %s Keep the role, or list it under another role's aliases",
					p.File, text.Unknown("role", name, p.RoleNames(nil)))
			}
		}
		for _, role := range p.Roles {
			if err := adopt(ctx, role); err != nil {
				return fmt.Errorf("%s:%d: %w", p.File, role.Line, err)
			}
		}
		return warnOfStaleGrants(ctx)
	})
}

func adopt(ctx context.Context, role *policy.Role) error {
	db := ent.FromContext(ctx)
	if len(role.Aliases) > 0 {
		if err := db.Membership.Update().Where(membership.RoleIn(role.Aliases...)).SetRole(role.Name).Exec(ctx); err != nil {
			return fmt.Errorf("rename the aliases of %s in stored memberships: %w", role.Name, err)
		}
		if err := db.Invitation.Update().Where(invitation.RoleIn(role.Aliases...)).SetRole(role.Name).Exec(ctx); err != nil {
			return err
		}
	}
	misplaced := membership.OrganizationIDNotNil()
	if role.Scope == policy.ScopeOrganization {
		misplaced = membership.OrganizationIDIsNil()
	}
	found, err := db.Membership.Query().Where(membership.Role(role.Name), misplaced).Exist(ctx)
	if found {
		return fmt.Errorf("the role %s has the scope %s, but stored memberships hold it with another; add a new role instead", role.Name, role.Scope)
	}
	return err
}

func warnOfStaleGrants(ctx context.Context) error {
	p := guard.Policy(ctx)
	grants, err := ent.FromContext(ctx).Grant.Query().WithMembership().All(ctx)
	for _, g := range grants {
		if problem := p.Misfit(auth.GrantRule(g), p.Role(g.Edges.Membership.Role)); problem != "" {
			slog.WarnContext(ctx, "a grant no longer fits the policy: an allowance lapses, and a denial covers its whole subject", "grant", g.ID, "problem", problem)
		}
	}
	return err
}
