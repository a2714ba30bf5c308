// Package seed fills a database with made-up people and records.
package seed

import (
	"context"
	"errors"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/marker"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Password is that of every demo account.
const Password = "testing123"

const demoMarker = "demo"

// Account is a demo account to offer.
type Account struct{ Label, Email string }

// Accounts lists the demo accounts of a policy.
func Accounts(p *policy.Policy) []Account {
	var accounts []Account
	for _, role := range p.Roles {
		accounts = append(accounts, Account{Label: role.Label, Email: strings.ToLower(role.Name) + "@example.org"})
	}
	return accounts
}

// IsDemo reports whether the database was filled by Demo.
func IsDemo(ctx context.Context) (bool, error) {
	value, err := marker.Get(ctx, demoMarker)
	return value != "", err
}

// Demo fills an empty database, leaves a demo database as it is, and refuses any other.
func Demo(ctx context.Context) error {
	return store.Write(door.Open(ctx, door.NoViewer), func(ctx context.Context) error {
		if err := account.LockMemberships(ctx); err != nil {
			return err
		}
		if filled, err := IsDemo(ctx); filled || err != nil {
			return err
		}
		inUse, err := ent.FromContext(ctx).AuditEvent.Query().Exist(ctx)
		if err != nil {
			return err
		}
		if inUse {
			return errors.New("this database is in use and is not a demo; give --demo an empty one, or none")
		}
		if err := fill(ctx); err != nil {
			return err
		}
		return marker.Set(ctx, demoMarker, guard.Policy(ctx).Name)
	})
}

func fill(ctx context.Context) error {
	p, db := guard.Policy(ctx), ent.FromContext(ctx)
	hash, err := auth.HashPassword(ctx, "password", Password)
	if err != nil {
		return err
	}
	organization, err := db.Organization.Create().SetName("Harbor Outreach").Save(ctx)
	if err != nil {
		return err
	}
	for i, offered := range Accounts(p) {
		holder, err := account.Create(ctx, account.Details{Email: offered.Email, FirstName: &offered.Label, PasswordHash: &hash, Verified: true})
		if err != nil {
			return err
		}
		place := member.Place{Role: p.Roles[i]}
		if place.Role.Scope == policy.ScopeOrganization {
			place.OrganizationID = organization.ID
		}
		if _, err := member.Join(ctx, member.Joining{Place: place, UserID: holder.ID, Approved: true}); err != nil {
			return err
		}
	}
	return nil
}
