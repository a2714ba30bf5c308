package seed

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/auth"
	"github.com/fieldgate/fieldgate/ent"
	"github.com/fieldgate/fieldgate/ent/membership"
	"github.com/fieldgate/fieldgate/internal/account"
	"github.com/fieldgate/fieldgate/internal/audit"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/organization"
)

// place is where a role is held.
type place struct{ organizationID, locationID string }

// nowhere is the place of platform and personal roles.
var nowhere place

func in(o *ent.Organization) place { return place{organizationID: o.ID} }

func at(l *ent.Location) place { return place{l.OrganizationID, l.ID} }

// person makes an account whose mailbox is proved. An empty email is made from the name.
func (s *stage) person(name, email string) *ent.User {
	s.people++
	first, last, _ := strings.Cut(name, " ")
	return must(account.Create(s.backstage(), account.Details{
		Email:     cmp.Or(email, strings.ReplaceAll(name, " ", ".")+"@example.org"),
		FirstName: &first, LastName: &last, Phone: new(fmt.Sprintf("+1 206 555 01%02d", s.people%100)),
		PasswordHash: &s.passwordHash, Verified: true,
	}))
}

// appoint gives an approved role with nobody's say, as the init command does.
func (s *stage) appoint(holder *ent.User, role string, where place) *ent.Membership {
	return s.join(holder, role, where, true)
}

// register gives a role as signing up does: pending, where the policy requires approval.
func (s *stage) register(holder *ent.User, role string, where place) *ent.Membership {
	return s.join(holder, role, where, false)
}

func (s *stage) join(holder *ent.User, role string, where place, approved bool) *ent.Membership {
	defer s.later()
	return must(member.Join(audit.By(s.backstage(), holder.ID, where.organizationID), member.Joining{
		Place:  member.Place{Role: s.role(role), OrganizationID: where.organizationID, LocationID: where.locationID},
		UserID: holder.ID, Approved: approved,
	}))
}

func (s *stage) approve(by, m *ent.Membership) *ent.Membership {
	return s.decide(by, m, membership.ApprovalStatusAPPROVED)
}

func (s *stage) reject(by, m *ent.Membership) *ent.Membership {
	return s.decide(by, m, membership.ApprovalStatusREJECTED)
}

func (s *stage) decide(by, m *ent.Membership, status membership.ApprovalStatus) *ent.Membership {
	defer s.later()
	return must(member.Update(s.as(by), m.ID, model.UpdateMembershipInput{ApprovalStatus: given(status)}))
}

func (s *stage) organization(by *ent.Membership, name, description string) *ent.Organization {
	defer s.later()
	return must(organization.Create(s.as(by), model.CreateOrganizationInput{Name: name, Description: given(description)}))
}

func (s *stage) location(by *ent.Membership, o *ent.Organization, name string) *ent.Location {
	defer s.later()
	return must(organization.CreateLocation(s.as(by), model.CreateLocationInput{Name: name, OrganizationID: given(o.ID)}))
}

// checkSignsIn holds a script to the accounts that it offers.
func (s *stage) checkSignsIn(offered Account) {
	holder := must(account.Find(s.backstage(), offered.Email))
	if holder == nil {
		check(fmt.Errorf("there is no account %s", offered.Email))
		return
	}
	if role := auth.ViewerFrom(s.asIdentity(auth.Identity{UserID: holder.ID})).Context.Role(); role != offered.Role {
		check(fmt.Errorf("%s signs in as %s, not as %s", offered.Email, role, offered.Role))
	}
}
