package explain

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// onBehalfOf returns a context that acts in a membership, or the obstacle that its holder would meet.
// A question about no row in particular is confined, so that it tells nothing of their roles elsewhere.
func onBehalfOf(ctx context.Context, membershipID string, confined bool) (actor context.Context, obstacle, err error) {
	access, err := guard.Access(ctx)
	if err != nil {
		return nil, nil, err
	}
	held, err := rows.Get[*ent.Membership](ctx, membershipID)
	if err != nil {
		return nil, nil, err
	}
	organizationID := rows.Value(held.OrganizationID)
	if access.Rank(organizationID) < policy.Admin {
		return nil, nil, fault.Hidden(fault.Attempt{Action: policy.Read, Subject: policy.Membership, SubjectID: membershipID})
	}
	if held.ApprovalStatus != membership.ApprovalStatusAPPROVED {
		return nil, auth.NotApproved(held), nil
	}
	if held.AwaitsProof {
		return nil, auth.NotApproved(), nil
	}
	holder, err := auth.LoadViewer(ctx, auth.Identity{UserID: held.UserID, MembershipID: held.ID})
	if err != nil {
		return nil, nil, err
	}
	if confined {
		holder.Access = holder.Access.Narrow(func(seat *policy.Seat) bool {
			return seat.MembershipID == held.ID || seat.MembershipID == "" || organizationID != "" && seat.Reaches(organizationID)
		})
	}
	return auth.WithViewer(ctx, holder), holder.Obstacle, nil
}
