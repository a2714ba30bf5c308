package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/surveyassignment"
	"github.com/fieldgate/fieldgate/internal/rows"
)

// Enrol gives the role of public links to someone who has answered one. Whoever is already
// in the organization stays as they are. It needs the door.
func Enrol(ctx context.Context, userID, organizationID string, awaitsProof bool) error {
	if belongs, err := belongsTo(ctx, userID, organizationID); belongs || err != nil {
		return err
	}
	place := Place{Role: guard.Policy(ctx).Settings.PublicRole, OrganizationID: organizationID}
	_, err := Join(ctx, Joining{Place: place, UserID: userID, AwaitsProof: awaitsProof})
	return err
}

// Active reports whether a person can act in an organization. It needs the door.
func Active(ctx context.Context, userID, organizationID string) (bool, error) {
	return ent.FromContext(ctx).Membership.Query().Where(membership.UserID(userID), membership.OrganizationID(organizationID), inForce()).Exist(ctx)
}

func belongsTo(ctx context.Context, userID, organizationID string) (bool, error) {
	return ent.FromContext(ctx).Membership.Query().Where(membership.UserID(userID), membership.OrganizationID(organizationID)).Exist(ctx)
}

// dropSurveyAssignments stops asking someone who has left an organization to take its surveys.
func dropSurveyAssignments(ctx context.Context, was *ent.Membership) error {
	ctx = door.Open(ctx, door.Consequence)
	organizationID := rows.Value(was.OrganizationID)
	if belongs, err := belongsTo(ctx, was.UserID, organizationID); belongs || err != nil {
		return err
	}
	_, err := ent.FromContext(ctx).SurveyAssignment.Delete().
		Where(surveyassignment.UserID(was.UserID), surveyassignment.OrganizationID(organizationID)).Exec(ctx)
	return err
}
