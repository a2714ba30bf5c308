package auth

import (
	"slices"
	"time"

	"github.com/fieldgate/fieldgate/auth/policy"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/fault"
)

// takeSeats settles the viewer's context, or the obstacle to having one, and returns the seats that apply.
func (v *Viewer) takeSeats(p *policy.Policy, identity Identity, grants []*ent.Grant) []*policy.Seat {
	var seats []*policy.Seat
	for _, m := range v.Memberships {
		if role := p.Role(m.Role); role != nil && m.ApprovalStatus == membership.ApprovalStatusAPPROVED {
			seats = append(seats, seatOf(m, role, identity, grants))
		}
	}
	chosen := slices.IndexFunc(seats, func(seat *policy.Seat) bool { return seat.MembershipID == identity.MembershipID })
	switch named := v.Membership(identity.MembershipID); {
	case p.Settings.Combined && len(seats) > 0:
		slices.SortStableFunc(seats, func(a, b *policy.Seat) int { return int(b.Role.Rank - a.Role.Rank) })
	case chosen >= 0:
		seats = seats[chosen : chosen+1]
	case named != nil && !p.Settings.Combined:
		v.Obstacle = NotApproved(named)
	case len(seats) == 0 && p.Settings.Everyone == nil:
		v.Obstacle = NotApproved(v.Memberships...)
	// A credential for a membership that is gone must not slide into another.
	case len(seats) > 1, len(seats) == 1 && identity.MembershipID != "":
		v.Obstacle = fault.New(fault.ContextRequired, "Choose which of your memberships to act in.")
	}
	if v.Obstacle != nil {
		return nil
	}
	if p.Settings.Everyone != nil {
		seats = append(seats, &policy.Seat{Role: p.Settings.Everyone})
	}
	v.Context = &Context{Membership: v.Membership(seats[0].MembershipID), Seat: seats[0]}
	return seats
}

func seatOf(m *ent.Membership, role *policy.Role, identity Identity, grants []*ent.Grant) *policy.Seat {
	seat := &policy.Seat{MembershipID: m.ID, Role: role}
	switch {
	case role.Scope == policy.ScopePlatform && identity.MembershipID == m.ID:
		seat.OrganizationID = identity.OrganizationID
	case role.Scope == policy.ScopeOrganization && m.OrganizationID != nil:
		seat.OrganizationID = *m.OrganizationID
		if m.LocationID != nil {
			seat.LocationID, seat.HomeLocationID = *m.LocationID, *m.LocationID
		}
	}
	for _, g := range grants {
		if g.MembershipID == m.ID {
			seat.Grants = append(seat.Grants, GrantRule(g))
		}
	}
	return seat
}

// GrantRule returns a stored grant as the policy engine takes it.
func GrantRule(g *ent.Grant) policy.Grant {
	return policy.Grant{
		ID: g.ID, Deny: g.Effect != grant.EffectALLOW, Action: g.Action, Subject: g.Subject,
		Fields: g.FieldNames, Conditions: g.Conditions, ExpiresAt: g.ExpiresAt,
	}
}

func (v *Viewer) bind(p *policy.Policy, seats []*policy.Seat, now time.Time) {
	actor := policy.Actor{UserID: v.User.ID, Email: v.User.Email, Seats: seats, Now: now}
	for _, m := range v.Memberships {
		if m.OrganizationID != nil {
			actor.OrganizationIDs = append(actor.OrganizationIDs, *m.OrganizationID)
		}
		if m.LocationID != nil {
			actor.LocationIDs = append(actor.LocationIDs, *m.LocationID)
		}
	}
	v.Access = p.For(actor)
}

// NotApproved says why none of the memberships gives access.
func NotApproved(memberships ...*ent.Membership) error {
	message := "You hold no membership yet. If someone has added you, use the link in their message to prove your address."
	for _, m := range memberships {
		if m.ApprovalStatus == membership.ApprovalStatusPENDING {
			return fault.New(fault.NotApproved, "Your membership is waiting for approval.")
		}
		message = "Your membership was not approved."
	}
	return fault.New(fault.NotApproved, "%s", message)
}
