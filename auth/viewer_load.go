package auth

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"entgo.io/ent/dialect/sql"
	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/surveyresponse"
	"github.com/fieldgate/fieldgate/ent/user"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Authenticate returns the viewer behind a credential, as long as its session lasts.
func Authenticate(ctx context.Context, identity Identity) (*Viewer, error) {
	// A person's own rows need no door. Reading them in the seat that the credential suggests means that
	// row-level security is usually set once. It is set again, from the database, if the guess was wrong.
	p := guard.Policy(ctx)
	guess := []*policy.Seat{{Role: &policy.Role{Scope: policy.ScopeOrganization}, OrganizationID: identity.OrganizationID}}
	if p.Settings.Everyone != nil {
		guess = append(guess, &policy.Seat{Role: &policy.Role{Scope: policy.ScopePersonal}})
	}
	ctx = guard.As(ctx, p.For(policy.Actor{UserID: identity.UserID, Seats: guess}))
	return load(ctx, identity, standingStatement()+inSession, identity.UserID, identity.SessionID, clock.Now(ctx))
}

// LoadViewer returns the viewer that a person would be in a context. It checks no session.
func LoadViewer(ctx context.Context, identity Identity) (*Viewer, error) {
	return load(door.Open(ctx, door.NoViewer), identity, standingStatement(), identity.UserID)
}

// standingStatement reads an account, its memberships and the ids of its grants. Every request runs it, so it is one statement.
var standingStatement = sync.OnceValue(func() string {
	return "SELECT u." + strings.Join(user.Columns, ", u.") + ", m." + strings.Join(membership.Columns, ", m.") +
		", coalesce((SELECT string_agg(g.id, ',') FROM grants g WHERE g.user_id = $1), '')" +
		" FROM users u LEFT JOIN memberships m ON m.user_id = u.id AND NOT m.awaits_proof WHERE u.id = $1"
})

const inSession = " AND EXISTS (SELECT 1 FROM active_sessions s WHERE s.id = $2 AND s.user_id = $1 AND s.expires_at > $3)"

func load(ctx context.Context, identity Identity, statement string, args ...any) (*Viewer, error) {
	viewer := &Viewer{SessionID: identity.SessionID}
	grantIDs, err := viewer.readStanding(ctx, statement, args)
	if err != nil {
		return nil, err
	}
	if viewer.User == nil {
		return nil, SessionEnded()
	}
	grants, err := grantsOf(ctx, identity.UserID, grantIDs)
	if err != nil {
		return nil, err
	}
	p := guard.Policy(ctx)
	seats := viewer.takeSeats(p, identity, grants)
	if p.Settings.LocationFollowsResponses {
		if err := followResponses(ctx, identity.UserID, seats); err != nil {
			return nil, err
		}
	}
	viewer.bind(p, seats, clock.Now(ctx))
	return viewer, nil
}

func (v *Viewer) readStanding(ctx context.Context, statement string, args []any) (grantIDs string, err error) {
	var rows sql.Rows
	if err := store.From(ctx).Query(ctx, statement, args, &rows); err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	db := ent.FromContext(ctx)
	for rows.Next() {
		userColumns, decodeUser := db.User.Decoder()
		membershipColumns, decodeMembership := db.Membership.Decoder()
		if err := rows.Scan(slices.Concat(userColumns, membershipColumns, []any{&grantIDs})...); err != nil {
			return "", err
		}
		if v.User, err = decodeUser(); err != nil {
			return "", err
		}
		held, err := decodeMembership()
		if err != nil {
			return "", err
		}
		if held.ID != "" {
			v.Memberships = append(v.Memberships, held)
		}
	}
	slices.SortFunc(v.Memberships, func(a, b *ent.Membership) int { return strings.Compare(a.ID, b.ID) })
	return grantIDs, rows.Err()
}

// knownGrants holds grants by the list of their ids. A grant never changes, and each request
// reads that list anew, so adding or removing one binds the next request.
var knownGrants, _ = lru.New[string, []*ent.Grant](1024)

func grantsOf(ctx context.Context, userID, ids string) ([]*ent.Grant, error) {
	if ids == "" {
		return nil, nil
	}
	if grants, known := knownGrants.Get(ids); known {
		return grants, nil
	}
	grants, err := ent.FromContext(ctx).Grant.Query().Where(grant.UserID(userID)).Order(grant.ByID()).All(door.Open(ctx, door.NoViewer))
	listed := slices.Sorted(strings.SplitSeq(ids, ","))
	if err == nil && slices.EqualFunc(grants, listed, func(g *ent.Grant, id string) bool { return g.ID == id }) {
		knownGrants.Add(ids, grants)
	}
	return grants, err
}

// followResponses moves each seat to the location of the newest response that the person created in its organization.
func followResponses(ctx context.Context, userID string, seats []*policy.Seat) error {
	for _, seat := range seats {
		if seat.OrganizationID == "" {
			continue
		}
		latest, err := ent.FromContext(ctx).SurveyResponse.Query().
			Where(surveyresponse.CreatedByID(userID), surveyresponse.OrganizationID(seat.OrganizationID)).
			Order(ent.Desc(surveyresponse.FieldID)).Select(surveyresponse.FieldLocationID).First(door.Open(ctx, door.NoViewer))
		if ent.MaskNotFound(err) != nil {
			return err
		}
		if latest != nil && latest.LocationID != nil {
			seat.LocationID = *latest.LocationID
		}
	}
	return nil
}
