package account

import (
	"context"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/activesession"
	"github.com/fieldgate/fieldgate/ent/organization"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/clock"
	"github.com/fieldgate/fieldgate/internal/fault"
	"github.com/fieldgate/fieldgate/internal/origin"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/internal/text"
)

// Sessions starts, renews and ends sessions.
type Sessions struct{ Keys *auth.Keyring }

func wrongCredentials() error {
	return fault.New(fault.Unauthenticated, "The email or the password is wrong.")
}

// SignIn starts a session. Only the right password learns that a membership is not approved.
func (s Sessions) SignIn(ctx context.Context, email, password string) (*auth.Session, error) {
	ctx = door.Open(ctx, door.NoViewer)
	account, err := Find(ctx, email)
	if err != nil {
		return nil, err
	}
	matches, err := tryPassword(ctx, email, account, password)
	if err != nil {
		return nil, err
	}
	if !matches {
		return nil, RefuseSignIn(ctx, account, wrongCredentials())
	}
	return s.Admit(ctx, account)
}

// Admit is Start in a transaction of its own, and audits a refusal. It needs the door.
func (s Sessions) Admit(ctx context.Context, account *ent.User) (*auth.Session, error) {
	session, err := store.WriteValue(ctx, func(ctx context.Context) (*auth.Session, error) { return s.Start(ctx, account) })
	if fault.Is(err, fault.NotApproved) {
		return nil, RefuseSignIn(ctx, account, err)
	}
	return session, err
}

// RefuseSignIn audits a failure and returns it.
func RefuseSignIn(ctx context.Context, account *ent.User, refusal error) error {
	userID, organizationID := rows.Value(account).ID, ""
	if account != nil {
		viewer, err := auth.LoadViewer(ctx, auth.Identity{UserID: userID})
		if err != nil {
			return err
		}
		organizationID = audit.HomeOf(viewer)
	}
	err := store.Write(audit.By(ctx, userID, organizationID), func(ctx context.Context) error {
		return audit.Account(ctx, "signIn", userID, false)
	})
	if err != nil {
		return err
	}
	return refusal
}

// Start begins a session for an account whose holder has been recognised. It needs the door and a transaction.
func (s Sessions) Start(ctx context.Context, account *ent.User) (*auth.Session, error) {
	db := ent.FromContext(ctx)
	// Holding the row keeps a reset from missing a session that the old password is about to open.
	held, err := rows.Locked[*ent.User](ctx, account.ID)
	if err != nil {
		return nil, err
	}
	if rows.Value(held.PasswordHash) != rows.Value(account.PasswordHash) {
		return nil, wrongCredentials()
	}
	viewer, err := resume(ctx, auth.Identity{UserID: account.ID}, account)
	if err != nil {
		return nil, err
	}
	row, err := db.ActiveSession.Create().SetUserID(account.ID).SetExpiresAt(clock.Now(ctx).Add(sessionLife)).
		SetDevice(text.Clip(origin.From(ctx).Device, text.MaxLine)).Save(ctx)
	if err != nil {
		return nil, err
	}
	viewer.SessionID = row.ID
	if err := audit.Account(audit.By(ctx, account.ID, audit.HomeOf(viewer)), "signIn", account.ID, true); err != nil {
		return nil, err
	}
	return s.renew(ctx, viewer)
}

// resume loads a viewer who may hold a session. A platform role that was not given an
// organization to look at gets the one that it looked at last.
func resume(ctx context.Context, identity auth.Identity, account *ent.User) (*auth.Viewer, error) {
	viewer, err := auth.LoadViewer(ctx, identity)
	if err != nil {
		return nil, err
	}
	if fault.Is(viewer.Obstacle, fault.NotApproved) {
		return nil, viewer.Obstacle
	}
	if identity.MembershipID != "" || viewer.Context == nil || viewer.Context.Seat.Role.Scope != policy.ScopePlatform || account.LastOrganizationID == nil {
		return viewer, nil
	}
	exists, err := ent.FromContext(ctx).Organization.Query().Where(organization.ID(*account.LastOrganizationID)).Exist(ctx)
	if err != nil || !exists {
		return viewer, err
	}
	identity = viewer.Identity()
	identity.OrganizationID = *account.LastOrganizationID
	return auth.LoadViewer(ctx, identity)
}

// SignOut ends the viewer's session, or all of them.
func SignOut(ctx context.Context, everywhere bool) error {
	viewer := auth.ViewerFrom(ctx)
	sessions := ent.FromContext(ctx).ActiveSession.Delete()
	if !everywhere {
		sessions.Where(activesession.ID(viewer.SessionID))
	}
	if _, err := sessions.Exec(ctx); err != nil {
		return err
	}
	return audit.Account(ctx, "signOut", viewer.User.ID, true)
}

// EndSession ends one of the viewer's sessions.
func EndSession(ctx context.Context, id string) (*string, error) {
	if _, err := rows.Delete[*ent.ActiveSession](ctx, id); err != nil {
		return nil, err
	}
	return &id, audit.Account(ctx, "signOut", auth.ViewerFrom(ctx).User.ID, true)
}

// ActiveSessions lists the viewer's sessions that have not expired.
func ActiveSessions(ctx context.Context) ([]*ent.ActiveSession, error) {
	return rows.From[*ent.ActiveSession](ctx).Between("expiresAt", new(clock.Now(ctx)), nil).All(rows.Newest)
}
