// Package auth says who is asking: the viewer, with their passwords, tokens and keys.
// What they may do is the business of its subpackages policy and guard.
package auth

import (
	"context"

	"github.com/fieldgate/fieldgate/auth/guard"
	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// Identity is all that a credential says: who, and in which context. The database says the rest.
type Identity struct {
	UserID, SessionID, MembershipID string
	// OrganizationID is the organization that a platform role looks at.
	OrganizationID string
}

// Viewer is a person as the database has them now.
type Viewer struct {
	SessionID   string
	User        *ent.User
	Memberships []*ent.Membership
	// Context is nil exactly when Obstacle is not: the person is not approved, or has yet to choose.
	Context  *Context
	Obstacle error
	Access   *policy.Access
}

// Context is the membership that a viewer acts in.
type Context struct {
	// Membership is nil for the role that everyone holds.
	Membership *ent.Membership
	Seat       *policy.Seat
}

// Role returns the name of the context's role.
func (c *Context) Role() string { return c.Seat.Role.Name }

// Rank returns the name of the role's rank.
func (c *Context) Rank() string { return c.Seat.Role.Rank.String() }

// Identity returns what a credential for this viewer must say.
func (v *Viewer) Identity() Identity {
	identity := Identity{UserID: v.User.ID, SessionID: v.SessionID}
	if v.Context != nil {
		identity.MembershipID, identity.OrganizationID = v.Context.Seat.MembershipID, v.Context.Seat.OrganizationID
	}
	return identity
}

// LastMembershipID returns the membership chosen last time, if the viewer still holds it.
func (v *Viewer) LastMembershipID() *string {
	if v.User.LastMembershipID == nil || v.Membership(*v.User.LastMembershipID) == nil {
		return nil
	}
	return v.User.LastMembershipID
}

// Membership returns one of the viewer's memberships, or nil.
func (v *Viewer) Membership(id string) *ent.Membership {
	for _, membership := range v.Memberships {
		if membership.ID == id {
			return membership
		}
	}
	return nil
}

type viewerKey struct{}

// WithViewer makes the viewer's access decide all that is done with the returned context.
func WithViewer(ctx context.Context, viewer *Viewer) context.Context {
	var access *policy.Access
	if viewer != nil {
		access = viewer.Access
	}
	return guard.As(context.WithValue(ctx, viewerKey{}, viewer), access)
}

// ViewerFrom returns the viewer, or nil where nobody is signed in.
func ViewerFrom(ctx context.Context) *Viewer {
	viewer, _ := ctx.Value(viewerKey{}).(*Viewer)
	return viewer
}

// SessionEnded is the error for a credential whose session is gone.
func SessionEnded() error {
	return fault.New(fault.Unauthenticated, "The session has ended. Sign in again.")
}
