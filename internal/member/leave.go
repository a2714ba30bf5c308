package member

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/assignment"
	"github.com/fieldgate/fieldgate/ent/collaborator"
	"github.com/fieldgate/fieldgate/ent/survey"
	"github.com/fieldgate/fieldgate/internal/clock"
)

// leave ends a person's ties to an organization's surveys and contacts once they hold no membership in it,
// so that being added again later, for whatever reason, does not bring those back.
func leave(ctx context.Context, was *ent.Membership) error {
	if was.OrganizationID == nil {
		return nil
	}
	if err := dropSurveyAssignments(ctx, was); err != nil {
		return err
	}
	ctx = door.Open(ctx, door.Consequence)
	db, organizationID := ent.FromContext(ctx), *was.OrganizationID
	if stays, err := belongsTo(ctx, was.UserID, organizationID); stays || err != nil {
		return err
	}
	if _, err := db.Collaborator.Delete().Where(collaborator.UserID(was.UserID), collaborator.OrganizationID(organizationID)).Exec(ctx); err != nil {
		return err
	}
	if err := db.Assignment.Update().Where(assignment.UserID(was.UserID), assignment.OrganizationID(organizationID), assignment.EndedAtIsNil()).
		SetEndedAt(clock.Now(ctx)).Exec(ctx); err != nil {
		return err
	}
	return db.Survey.Update().Where(survey.OwnerID(was.UserID), survey.OrganizationID(organizationID)).ClearOwnerID().Exec(ctx)
}

// PersonalSurveys selects the surveys that go with a person's account, since they are nobody else's.
func PersonalSurveys(ctx context.Context, userID string) policy.Expr {
	subject := guard.Policy(ctx).Catalog.Subject(ent.TypeSurvey)
	return policy.AllOf(
		policy.OneOf(subject.Column(subject.Traits.Owner), userID),
		policy.In{Column: subject.OrganizationColumn(), Values: []policy.Value{nil}},
	)
}
