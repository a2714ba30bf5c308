package seed

import (
	"cmp"
	"fmt"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// tenant is an organization of a crowd.
type tenant struct {
	id          string
	locationIDs []string
}

// resident is a person of a crowd. The place is empty under a policy with no organization role.
type resident struct {
	place
	userID string
	role   *policy.Role
}

// ScaleEmail is the address of a person that Scale made. They count from 1, location by location.
func ScaleEmail(number int) string { return fmt.Sprintf("person%d@example.org", number) }

// ScaleRole returns the role of a person that Scale made. The first of each location manages it, the second
// of each organization is its admin, and the rest have the lowest role, which also stands in for a rank that is missing.
func ScaleRole(p *policy.Policy, sizes Sizes, number int) *policy.Role {
	lowest := cmp.Or(roleOf(p, policy.ScopeOrganization, policy.Member), roleOf(p, policy.ScopeOrganization, policy.Manager),
		roleOf(p, policy.ScopeOrganization, policy.Admin), roleOf(p, policy.ScopePersonal, policy.Member), p.Roles[0])
	switch {
	case (number-1)%sizes.People == 0:
		return cmp.Or(roleOf(p, policy.ScopeOrganization, policy.Manager), lowest)
	case (number-1)%(sizes.People*sizes.Locations) == 1:
		return cmp.Or(roleOf(p, policy.ScopeOrganization, policy.Admin), lowest)
	}
	return lowest
}

// roleOf prefers the policy's default role, and then the first in its file.
func roleOf(p *policy.Policy, scope policy.Scope, rank policy.Rank) *policy.Role {
	for _, role := range append([]*policy.Role{p.Settings.DefaultRole}, p.Roles...) {
		if role != nil && role.Scope == scope && role.Rank == rank {
			return role
		}
	}
	return nil
}

func (c *crowd) populate(passwordHash string) error {
	at := c.start.Add(-founding).Truncate(time.Millisecond)
	if err := c.addPlaces(at); err != nil {
		return err
	}
	if err := c.addUsers(at, passwordHash); err != nil {
		return err
	}
	memberships := c.table(ent.TypeMembership, "user_id", "role", "approval_status", "organization_id", "location_id")
	for _, person := range c.people {
		if person.role == c.policy.Settings.Everyone {
			continue
		}
		if _, err := memberships.add(at, person.userID, person.role.Name, string(membership.ApprovalStatusAPPROVED),
			rows.OrNil(person.organizationID), rows.OrNil(person.locationID)); err != nil {
			return err
		}
	}
	return memberships.Flush(c.ctx)
}

func (c *crowd) addPlaces(at time.Time) (err error) {
	organizations, locations := c.table(ent.TypeOrganization, "name"), c.table(ent.TypeLocation, "organization_id", "name")
	c.tenants = make([]tenant, c.Organizations)
	for i := range c.tenants {
		if c.tenants[i].id, err = organizations.add(at, fmt.Sprintf("Organization %d", i+1)); err != nil {
			return err
		}
	}
	if err := organizations.Flush(c.ctx); err != nil {
		return err
	}
	for i := range c.Organizations * c.Locations {
		owner := &c.tenants[i/c.Locations]
		id, err := locations.add(at, owner.id, fmt.Sprintf("Location %d", i+1))
		if err != nil {
			return err
		}
		owner.locationIDs = append(owner.locationIDs, id)
	}
	return locations.Flush(c.ctx)
}

func (c *crowd) addUsers(at time.Time, passwordHash string) (err error) {
	users := c.table(ent.TypeUser, "email", "first_name", "last_name", "password_hash", "email_verified")
	for i := range c.Everyone() {
		person := resident{role: ScaleRole(c.policy, c.Sizes, i+1)}
		if location := i / c.People; person.role.Scope == policy.ScopeOrganization {
			home := c.tenants[location/c.Locations]
			person.place = place{home.id, home.locationIDs[location%c.Locations]}
		}
		if person.userID, err = users.add(at, ScaleEmail(i+1), "Person", fmt.Sprint(i+1), passwordHash, true); err != nil {
			return err
		}
		c.people = append(c.people, person)
		c.advance()
	}
	return users.Flush(c.ctx)
}
