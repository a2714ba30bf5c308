package seed

import (
	"fmt"
	"strings"

	"github.com/fieldgate/fieldgate/ent"
	activityrow "github.com/fieldgate/fieldgate/ent/activity"
	contactrow "github.com/fieldgate/fieldgate/ent/contact"
	"github.com/fieldgate/fieldgate/ent/grant"
	"github.com/fieldgate/fieldgate/internal/activity"
	"github.com/fieldgate/fieldgate/internal/contact"
	"github.com/fieldgate/fieldgate/internal/member"
	"github.com/fieldgate/fieldgate/internal/model"
	"github.com/fieldgate/fieldgate/internal/notify"
)

func init() { networkSteps[80] = playNetworkPeople }

func playNetworkPeople(s *stage, n *network) {
	pantry, tutoring := n.nonprofits[0], n.nonprofits[1]
	helpers := func(of nonprofit, names ...string) (joined []*ent.Membership) {
		for _, name := range names {
			joined = append(joined, s.appoint(s.person(name, ""), "VOLUNTEER", in(of.organization)))
		}
		return joined
	}
	atPantry, tutors := helpers(pantry, "Keiko Sato", "Andre Lewis"), helpers(tutoring, "Paula Mendes", "Tom Gallagher")
	s.filed(pantry, contactrow.KindSTAFF, "Marcus Yang", "Warehouse lead. Holds the forklift licence.")
	s.filed(pantry, contactrow.KindSTAFF, "Olivia Grant", "Coordinates the volunteers, three days a week.")
	s.filed(pantry, contactrow.KindPROSPECT, "Howard Ellis", "Met at the harvest fair. Owns the hardware store.")
	s.filed(pantry, contactrow.KindPROSPECT, "Sunita Rao", "Asked whether her employer would match a gift.")
	s.filed(tutoring, contactrow.KindSTAFF, "Beatrice Long", "Plans the lessons.")
	s.filed(tutoring, contactrow.KindPROSPECT, "Julian Frost", "A former pupil.")

	for days := 360; days > 5; days -= 22 {
		s.daysAgo(days, 16)
		s.settle(pantry.admin, s.shift(n.volunteer, "Sorting food"), s.shift(pick(s, atPantry...), "Deliveries"))
		if days%44 == 8 {
			s.settle(tutoring.admin, s.shift(pick(s, tutors...), "Tutoring"))
		}
	}
	for i, other := range n.light() {
		s.daysAgo(10+11*i, 15)
		s.settle(n.operator, s.shift(other.admin, "Community event"))
	}
	s.daysAgo(3, 16)
	must(notify.MarkRead(s.as(n.volunteer), nil))
	s.judge(pantry.admin, s.shift(n.volunteer, "Travel"), activityrow.StatusREJECTED)
	s.daysAgo(1, 16)
	s.shift(n.volunteer, "Front desk")
	s.shift(atPantry[0], "Deliveries")
	s.shift(tutors[0], "Tutoring")
	for i, trusted := range []*ent.Membership{atPantry[0], tutors[0]} {
		admin := n.nonprofits[i].admin
		must(member.Invite(s.as(admin), model.InviteInput{Email: fmt.Sprintf("new.volunteer%d@example.org", i+1), Role: given("VOLUNTEER")}))
		must(member.AddGrant(s.as(n.operator), model.GrantInput{
			MembershipID: trusted.ID, Effect: grant.EffectALLOW, Action: "read", Subject: ent.TypeActivity,
			ExpiresAt: given(s.moment.AddDate(0, 0, 30)),
		}))
		cared := s.filed(n.nonprofits[i], contactrow.KindVOLUNTEER, []string{"Greta Lindgren", "Isaac Cole"}[i], "Starts next month, and has no account yet.")
		must(contact.Assign(s.as(n.operator), cared.ID, trusted.UserID, new("Show them around on their first day.")))
	}
}

// filed makes a nonprofit's record of a person.
func (s *stage) filed(by nonprofit, kind contactrow.Kind, name, notes string) *ent.Contact {
	defer s.later()
	s.people++
	return must(contact.Create(s.as(by.admin), model.CreateContactInput{
		Kind: kind, Name: name, Notes: given(notes),
		Email: given(strings.ReplaceAll(name, " ", ".") + "@example.com"), Phone: given(fmt.Sprintf("+1 206 555 01%02d", s.people%100)),
	}))
}

// shift logs someone's own hours of the day.
func (s *stage) shift(by *ent.Membership, kind string) *ent.Activity {
	defer s.later()
	return must(activity.Log(s.as(by), model.LogActivityInput{Date: s.day(), Kind: given(kind), Minutes: pick(s, 90, 120, 180, 240), NotADuplicate: true}))
}
