package importer

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/user"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Operator finds an organization by name or id, and the viewer that an import on the command line acts as: the
// holder of an address or, without one, the longest-standing of the highest rank among those who reach the organization.
func Operator(ctx context.Context, organization, address string) (_ *auth.Viewer, organizationID string, _ error) {
	p, db := guard.Policy(ctx), ent.FromContext(ctx)
	ctx = door.Open(ctx, door.NoViewer)
	found, err := db.Organization.Query().All(ctx)
	if err != nil {
		return nil, "", err
	}
	found = slices.DeleteFunc(found, func(o *ent.Organization) bool {
		return o.ID != organization && !strings.EqualFold(o.Name, strings.TrimSpace(organization))
	})
	if len(found) == 0 {
		return nil, "", fmt.Errorf("no organization is called %q", organization)
	} else if len(found) > 1 {
		return nil, "", fmt.Errorf("several organizations are called %q; give the id of one, such as %s", organization, found[0].ID)
	}
	organizationID = found[0].ID
	query := db.Membership.Query().Order(membership.ByID()).Where(
		membership.ApprovalStatusEQ(membership.ApprovalStatusAPPROVED), membership.AwaitsProof(false),
		membership.RoleIn(p.RoleNames(func(role *policy.Role) bool { return role.Rank >= policy.Manager })...),
		membership.Or(membership.OrganizationID(organizationID), membership.OrganizationIDIsNil()))
	if address != "" {
		query.Where(membership.HasUserWith(user.Email(text.NormalEmail(address))))
	}
	held, err := query.All(ctx)
	if err != nil {
		return nil, "", err
	}
	if len(held) == 0 {
		return nil, "", fmt.Errorf("the import needs an approved account of manager rank or above in %s to act as; check --as", found[0].Name)
	}
	highest := slices.MaxFunc(held, func(a, b *ent.Membership) int { return int(p.Role(a.Role).Rank - p.Role(b.Role).Rank) })
	viewer, err := auth.LoadViewer(ctx, auth.Identity{UserID: highest.UserID, MembershipID: highest.ID})
	if err != nil {
		return nil, "", err
	}
	return viewer, organizationID, viewer.Obstacle
}
