package account

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activesession"
	"github.com/fieldgate/fieldgate/ent/refreshtoken"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

// Recognize returns whom a browser's cookie stands for. The cookie holds the session's refresh token, unspent.
// The session is made to expire once it has been idle, so the token is worth nothing to an app after that either.
func Recognize(ctx context.Context, secret string, idle time.Duration) (auth.Identity, error) {
	ctx = door.Open(ctx, door.NoViewer)
	db, now := ent.FromContext(ctx), clock.Now(ctx)
	session, err := db.RefreshToken.Query().Where(refreshtoken.SecretHash(auth.HashSecret(secret)), refreshtoken.SpentAtIsNil()).
		QuerySession().Where(activesession.ExpiresAtGT(now)).Only(ctx)
	if ent.IsNotFound(err) {
		err = auth.SessionEnded()
	}
	if err != nil {
		return auth.Identity{}, err
	}
	// Not every click needs to be a write.
	if expiry := now.Add(idle); expiry.Sub(session.ExpiresAt).Abs() > idle/60 {
		err = store.Write(ctx, func(ctx context.Context) error {
			return db.ActiveSession.Update().Where(activesession.ID(session.ID)).SetExpiresAt(expiry).Exec(ctx)
		})
	}
	return auth.Identity{
		UserID: session.UserID, SessionID: session.ID,
		MembershipID: rows.Value(session.MembershipID), OrganizationID: rows.Value(session.SelectedOrganizationID),
	}, err
}
