package apptest

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/auth/door"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/rows"
	"github.com/fieldgate/fieldgate/internal/store"
	"github.com/fieldgate/fieldgate/seed"
)

// Arrange runs work on the database past every rule, in one transaction. Use ent's SaveX and AllX in it.
func (s *Server) Arrange(work func(ctx context.Context, db *ent.Client)) {
	s.t.Helper()
	Must(s.t, store.Write(door.Open(s.Context(context.Background()), door.NoViewer), func(ctx context.Context) error {
		work(ctx, s.Client)
		return nil
	}))
}

// Organization makes one, and returns its id.
func (s *Server) Organization(name string) (id string) {
	s.Arrange(func(ctx context.Context, db *ent.Client) { id = db.Organization.Create().SetName(name).SaveX(ctx).ID })
	return id
}

// Location makes one, and returns its id.
func (s *Server) Location(organizationID, name string) (id string) {
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		id = db.Location.Create().SetOrganizationID(organizationID).SetName(name).SaveX(ctx).ID
	})
	return id
}

// Seat is a membership to make. It is approved unless Status says otherwise.
type Seat struct {
	Role, OrganizationID, LocationID string
	Status                           membership.ApprovalStatus
}

var (
	people       atomic.Int64
	passwordHash = sync.OnceValues(func() (string, error) { return auth.HashPassword(context.Background(), "", seed.Password) })
)

// Person makes a verified account, whose password is seed.Password, and returns a client that acts in its first seat.
// The client has a token even if that seat is not approved.
func (s *Server) Person(firstName string, seats ...Seat) *Client {
	s.t.Helper()
	hash, err := passwordHash()
	Must(s.t, err)
	number := people.Add(1)
	c := &Client{server: s, Email: fmt.Sprintf("%s.%d@example.org", strings.ToLower(strings.ReplaceAll(firstName, " ", ".")), number)}
	s.Arrange(func(ctx context.Context, db *ent.Client) {
		c.UserID = db.User.Create().SetEmail(c.Email).SetFirstName(firstName).SetPhone(fmt.Sprintf("555 %07d", number)).
			SetPasswordHash(hash).SetEmailVerified(true).SaveX(ctx).ID
		for _, seat := range seats {
			c.MembershipIDs = append(c.MembershipIDs, db.Membership.Create().SetUserID(c.UserID).SetRole(seat.Role).
				SetNillableOrganizationID(rows.OrNil(seat.OrganizationID)).SetNillableLocationID(rows.OrNil(seat.LocationID)).
				SetApprovalStatus(cmp.Or(seat.Status, membership.ApprovalStatusAPPROVED)).SaveX(ctx).ID)
		}
		c.sessionID = db.ActiveSession.Create().SetUserID(c.UserID).SetExpiresAt(s.Now().AddDate(100, 0, 0)).SaveX(ctx).ID
	})
	c.MembershipID = cmp.Or(c.MembershipIDs...)
	return c
}

var mailedToken = regexp.MustCompile(`token=(\w+)`)

// MailedToken returns the secret in the last message to an address.
func (s *Server) MailedToken(to string) string {
	s.t.Helper()
	for _, message := range slices.Backward(s.Mail(to)) {
		if found := mailedToken.FindStringSubmatch(message.Body); found != nil {
			return found[1]
		}
	}
	s.t.Fatalf("no message to %s has a token", to)
	return ""
}
