package auth

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activesession"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/internal/clock"
)

// Authenticate returns the viewer behind a credential, as long as its session lasts.
func Authenticate(ctx context.Context, identity Identity) (*Viewer, error) {
	ctx = door.Open(ctx, door.NoViewer)
	live, err := ent.FromContext(ctx).ActiveSession.Query().Where(
		activesession.ID(identity.SessionID), activesession.UserID(identity.UserID), activesession.ExpiresAtGT(clock.Now(ctx)),
	).Exist(ctx)
	if err != nil {
		return nil, err
	}
	if !live {
		return nil, SessionEnded()
	}
	return LoadViewer(ctx, identity)
}

// LoadViewer returns the viewer that a person would be in a context. It checks no session.
func LoadViewer(ctx context.Context, identity Identity) (*Viewer, error) {
	ctx = door.Open(ctx, door.NoViewer)
	db := ent.FromContext(ctx)
	user, err := db.User.Get(ctx, identity.UserID)
	if ent.IsNotFound(err) {
		return nil, SessionEnded()
	}
	if err != nil {
		return nil, err
	}
	memberships, err := db.Membership.Query().Where(membership.UserID(user.ID), membership.AwaitsProof(false)).
		Order(membership.ByID()).All(ctx)
	if err != nil {
		return nil, err
	}
	grants, err := db.Grant.Query().Where(grant.UserID(user.ID)).Order(grant.ByID()).All(ctx)
	if err != nil {
		return nil, err
	}
	viewer := &Viewer{SessionID: identity.SessionID, User: user, Memberships: memberships}
	p := guard.Policy(ctx)
	seats := viewer.takeSeats(p, identity, grants)
	for _, seat := range seats {
		if !p.Settings.LocationFollowsResponses || seat.OrganizationID == "" {
			continue
		}
		latest, err := db.SurveyResponse.Query().
			Where(surveyresponse.CreatedByID(user.ID), surveyresponse.OrganizationID(seat.OrganizationID)).
			Order(ent.Desc(surveyresponse.FieldID)).Select(surveyresponse.FieldLocationID).First(ctx)
		if ent.MaskNotFound(err) != nil {
			return nil, err
		}
		if latest != nil && latest.LocationID != nil {
			seat.LocationID = *latest.LocationID
		}
	}
	viewer.bind(p, seats, clock.Now(ctx))
	return viewer, nil
}
