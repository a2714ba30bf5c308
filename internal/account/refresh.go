package account

import (
	"context"
	"time"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/ent/refreshtoken"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
)

const (
	// sessionLife is how long a session lasts without being renewed.
	sessionLife = 30 * 24 * time.Hour
	// reuseGrace lets a client repeat a refresh whose answer was lost.
	reuseGrace = 5 * time.Second
)

// Refresh trades a refresh token for new tokens. A spent one means that two parties hold it, and ends the session.
func (s Sessions) Refresh(ctx context.Context, secret string) (*auth.Session, error) {
	session, err := store.WriteValue(door.Open(ctx, door.NoViewer), func(ctx context.Context) (*auth.Session, error) {
		token, row, err := holdRefreshToken(ctx, secret)
		if err != nil {
			return nil, err
		}
		if token.SpentAt != nil && clock.Now(ctx).Sub(*token.SpentAt) > reuseGrace {
			// No error, so that the end of the session is committed.
			return nil, endForReuse(ctx, row)
		}
		account, err := ent.FromContext(ctx).User.Get(ctx, row.UserID)
		if err != nil {
			return nil, err
		}
		viewer, err := resume(ctx, auth.Identity{
			UserID: row.UserID, SessionID: row.ID,
			MembershipID: rows.Value(row.MembershipID), OrganizationID: rows.Value(row.SelectedOrganizationID),
		}, account)
		if err != nil {
			return nil, err
		}
		// A repeat leaves the first answer's token alive, since either answer may be the one that arrives.
		if token.SpentAt == nil {
			if err := spendRefreshTokens(ctx, row.ID); err != nil {
				return nil, err
			}
		}
		return s.renew(ctx, viewer)
	})
	if session == nil && err == nil {
		err = auth.SessionEnded()
	}
	return session, err
}

func holdRefreshToken(ctx context.Context, secret string) (*ent.RefreshToken, *ent.ActiveSession, error) {
	tokens := ent.FromContext(ctx).RefreshToken
	token, err := tokens.Query().Where(refreshtoken.SecretHash(auth.HashSecret(secret))).Only(ctx)
	var row *ent.ActiveSession
	if err == nil {
		row, err = rows.Locked[*ent.ActiveSession](ctx, token.SessionID)
	}
	if err == nil {
		// Whoever held the session before may have spent the token.
		token, err = tokens.Get(ctx, token.ID)
	}
	if ent.IsNotFound(err) || fault.Is(err, fault.Forbidden) || err == nil && !clock.Now(ctx).Before(row.ExpiresAt) {
		err = auth.SessionEnded()
	}
	return token, row, err
}

func endForReuse(ctx context.Context, row *ent.ActiveSession) error {
	viewer, err := auth.LoadViewer(ctx, auth.Identity{UserID: row.UserID, MembershipID: rows.Value(row.MembershipID)})
	if err != nil {
		return err
	}
	if err := ent.FromContext(ctx).ActiveSession.DeleteOne(row).Exec(ctx); err != nil {
		return err
	}
	return audit.Account(audit.By(ctx, row.UserID, audit.HomeOf(viewer)), "refreshSession", row.UserID, false)
}

func spendRefreshTokens(ctx context.Context, sessionID string) error {
	return ent.FromContext(ctx).RefreshToken.Update().Where(refreshtoken.SessionID(sessionID), refreshtoken.SpentAtIsNil()).
		SetSpentAt(clock.Now(ctx)).Exec(ctx)
}

// renew stores the viewer's context in their session, and issues tokens for it.
func (s Sessions) renew(ctx context.Context, viewer *auth.Viewer) (*auth.Session, error) {
	db, identity := ent.FromContext(ctx), viewer.Identity()
	update := db.ActiveSession.UpdateOneID(viewer.SessionID).SetExpiresAt(clock.Now(ctx).Add(sessionLife))
	if identity.MembershipID != "" {
		update.SetMembershipID(identity.MembershipID)
	}
	if identity.OrganizationID != "" && viewer.Context.Seat.Role.Scope == policy.ScopePlatform {
		update.SetSelectedOrganizationID(identity.OrganizationID)
	} else {
		update.ClearSelectedOrganizationID()
	}
	if err := update.Exec(ctx); err != nil {
		return nil, err
	}
	secret := auth.NewSecret()
	if err := db.RefreshToken.Create().SetSessionID(viewer.SessionID).SetSecretHash(secret.Hash).Exec(ctx); err != nil {
		return nil, err
	}
	return s.Keys.Issue(ctx, viewer, secret.Text)
}

// Switch moves the viewer's session to one of their memberships, and remembers the choice.
func (s Sessions) Switch(ctx context.Context, membershipID string, organizationID *string) (*auth.Session, error) {
	current := auth.ViewerFrom(ctx)
	chosen := current.Membership(membershipID)
	if chosen == nil {
		return nil, fault.Hidden(fault.Attempt{Action: "switchContext", Subject: policy.Membership, SubjectID: membershipID})
	}
	role := guard.Policy(ctx).Role(chosen.Role)
	if role == nil || chosen.ApprovalStatus != membership.ApprovalStatusAPPROVED {
		return nil, auth.NotApproved(chosen)
	}
	ctx = door.Open(ctx, door.Consequence)
	viewer, err := auth.LoadViewer(ctx, auth.Identity{
		UserID: current.User.ID, SessionID: current.SessionID, MembershipID: membershipID, OrganizationID: rows.Value(organizationID),
	})
	if err != nil {
		return nil, err
	}
	remember := current.User.Update().SetLastMembershipID(membershipID)
	switch onPlatform := role.Scope == policy.ScopePlatform; {
	case organizationID == nil && onPlatform:
		remember.ClearLastOrganizationID()
	case onPlatform:
		if _, err := rows.Referenced[*ent.Organization](auth.WithViewer(ctx, viewer), *organizationID); err != nil {
			return nil, err
		}
		remember.SetLastOrganizationID(*organizationID)
	case organizationID != nil && *organizationID != rows.Value(chosen.OrganizationID):
		return nil, fault.Refused(fault.Attempt{Action: "switchContext", Subject: policy.Organization},
			"Only a platform role can look at another organization.")
	}
	if viewer.User, err = remember.Save(ctx); err != nil {
		return nil, err
	}
	if err := spendRefreshTokens(ctx, viewer.SessionID); err != nil {
		return nil, err
	}
	if err := audit.Account(auth.WithViewer(ctx, viewer), "switchContext", viewer.User.ID, true); err != nil {
		return nil, err
	}
	return s.renew(ctx, viewer)
}
